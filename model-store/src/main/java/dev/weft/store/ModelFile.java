package dev.weft.store;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.ModelSections;
import dev.weft.alignment.storage.MissingVoterException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one model, wherever they are kept: a magic number, the format version, the body, and
 * the SHA-256 of all that. See docs/formats.md.
 */
public final class ModelFile {
  /** The format version that this release writes, and the newest that it reads. */
  public static final int FORMAT_VERSION = 2;

  /** The size of the pieces in which a file is held in memory and on the topic. */
  static final int CHUNK_BYTES = 512 * 1024;

  private static final byte[] MAGIC = "WEFTMODL".getBytes(StandardCharsets.US_ASCII);
  private static final int HEADER_BYTES = MAGIC.length + Integer.BYTES;
  private static final int CHECKSUM_BYTES = 32;
  private static final int VERSION_DIGITS = 16;

  private final String name;
  private final long length;
  private final Source source;
  private @Nullable Checked checked;

  /** The name is for messages. */
  ModelFile(String name, long length, Source source) {
    this.name = name;
    this.length = length;
    this.source = source;
  }

  /** The file of a model, held in memory. */
  public static ModelFile of(Model model) {
    ChunkedBytes bytes = new ChunkedBytes(CHUNK_BYTES);
    Checked checked = writeUnchecked(model, bytes);
    ModelFile file = new ModelFile("the new model", bytes.length(), bytes::open);
    file.checked = checked;
    return file;
  }

  /** A copy in memory, which no longer needs what this one is read from. */
  ModelFile inMemory() throws IOException {
    ChunkedBytes bytes = new ChunkedBytes(CHUNK_BYTES);
    try (InputStream in = open()) {
      in.transferTo(bytes);
    }
    return new ModelFile(name, bytes.length(), bytes::open);
  }

  /** The version that a model has when it is saved. */
  public static String versionOf(Model model) {
    return writeUnchecked(model, OutputStream.nullOutputStream()).version();
  }

  private static Checked writeUnchecked(Model model, OutputStream memory) {
    try {
      return write(model, memory);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Checked write(Model model, OutputStream out) throws IOException {
    DigestOutputStream summed = new DigestOutputStream(out, sha256());
    summed.write(MAGIC);
    summed.write(
        ByteBuffer.allocate(Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(FORMAT_VERSION)
            .array());
    SectionList.write(model, summed);
    byte[] checksum = summed.getMessageDigest().digest();
    out.write(checksum);
    return new Checked(FORMAT_VERSION, HexFormat.of().formatHex(checksum));
  }

  public long length() {
    return length;
  }

  InputStream open() throws IOException {
    return source.open();
  }

  /** Checks the header and the checksum, once. */
  Checked verify() throws IOException {
    if (checked == null) {
      checked = check();
    }
    return checked;
  }

  private int formatIn(byte[] header) throws ModelFormatException {
    if (header.length < HEADER_BYTES
        || !Arrays.equals(header, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new ModelFormatException(
          ModelFormatException.Kind.NOT_A_MODEL, name + " is not a Weft model");
    }
    int format = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(MAGIC.length);
    if (format > FORMAT_VERSION) {
      throw ModelFormatException.tooNew(
          name,
          "format version %d, and this release reads up to %d".formatted(format, FORMAT_VERSION));
    }
    return format;
  }

  private Checked check() throws IOException {
    try (InputStream in = open()) {
      byte[] header = in.readNBytes(HEADER_BYTES);
      int format = formatIn(header);
      MessageDigest digest = sha256();
      digest.update(header);
      byte[] buffer = new byte[1 << 16];
      for (long left = length - HEADER_BYTES - CHECKSUM_BYTES; left > 0; left -= buffer.length) {
        digest.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
      }
      byte[] checksum = digest.digest();
      if (format < 1 || !Arrays.equals(checksum, in.readNBytes(CHECKSUM_BYTES + 1))) {
        throw ModelFormatException.corrupt(name, "its checksum does not match");
      }
      return new Checked(format, HexFormat.of().formatHex(checksum));
    }
  }

  /**
   * Checks the model and decodes what aligning needs; throws {@link ModelFormatException} if it
   * cannot be used.
   */
  public VersionedModel read() throws IOException {
    VersionedModel model = readOnDemand();
    try {
      ModelSections.readyToAlign(model.model());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (IndexOutOfBoundsException e) {
      throw ModelFormatException.corrupt(name, "its tables do not fit together");
    }
    return model;
  }

  /** Checks the model, and decodes each section only when it is first used. */
  public VersionedModel readOnDemand() throws IOException {
    try (DigestInputStream in = new DigestInputStream(open(), sha256())) {
      int format = formatIn(in.readNBytes(HEADER_BYTES));
      if (format <= 1) {
        // It has no checksums within, and is decoded as it is read.
        check();
      }
      Model model =
          format == 1
              ? ModelSections.readFormatOne(in, length - HEADER_BYTES - CHECKSUM_BYTES)
              : SectionList.read(in, name);
      byte[] checksum = in.getMessageDigest().digest();
      if (!Arrays.equals(checksum, in.readNBytes(CHECKSUM_BYTES + 1))) {
        throw new EOFException("its checksum does not follow the end of the model");
      }
      checked = new Checked(format, HexFormat.of().formatHex(checksum));
      return new VersionedModel(model, checked.version());
    } catch (ModelFormatException e) {
      // Damage can look like a later release.
      check();
      throw e;
    } catch (MissingVoterException e) {
      check();
      throw new ModelFormatException(
          ModelFormatException.Kind.TOO_NEW, name + " " + e.getMessage());
    } catch (EOFException | RuntimeException e) {
      if (source.isToBlameFor(e)) {
        throw e;
      }
      check();
      throw ModelFormatException.corrupt(name, String.valueOf(e.getMessage()));
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A file's format version, and its SHA-256 in hex. */
  record Checked(int format, String checksum) {
    String version() {
      return checksum.substring(0, VERSION_DIGITS);
    }
  }

  /** Opens the bytes from their start. */
  interface Source {
    InputStream open() throws IOException;

    /**
     * Whether a failure is that of the place where the bytes are kept, and so says nothing of them.
     */
    default boolean isToBlameFor(Exception failure) {
      return false;
    }
  }

  /** Its version, once it is found to be whole. */
  public String version() throws IOException {
    return verify().version();
  }
}
