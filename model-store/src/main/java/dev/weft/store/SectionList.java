package dev.weft.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.ModelSections;
import dev.weft.alignment.storage.Section;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The body of a model file of format 2: the number of sections, and for each its name, version,
 * length, CRC-32C and bytes. Numbers are little-endian.
 */
final class SectionList {
  private static final int MAX_NAME_BYTES = 255;
  private static final int PIECE_BYTES = 64 * 1024;

  private SectionList() {}

  static void write(Model model, OutputStream out) throws IOException {
    List<Section> sections = ModelSections.of(model);
    out.write(
        ByteBuffer.allocate(Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(sections.size())
            .array());
    for (Section section : sections) {
      ChunkedBytes bytes = new ChunkedBytes(PIECE_BYTES);
      CheckedOutputStream summed = new CheckedOutputStream(bytes, new CRC32C());
      section.content().writeTo(summed);
      byte[] name = section.name().getBytes(UTF_8);
      out.write(
          ByteBuffer.allocate(name.length + 3 * Integer.BYTES + Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putInt(name.length)
              .put(name)
              .putInt(section.version())
              .putLong(bytes.length())
              .putInt((int) summed.getChecksum().getValue())
              .array());
      bytes.open().transferTo(out);
    }
  }

  /** Checks every section and keeps its bytes, to be decoded when it is first used. */
  static Model read(InputStream in, String file) throws IOException {
    Map<String, Section.Stored> sections = new HashMap<>();
    for (int left = numbers(in, Integer.BYTES).getInt(); left > 0; left--) {
      int nameBytes = numbers(in, Integer.BYTES).getInt();
      if (nameBytes < 1 || nameBytes > MAX_NAME_BYTES) {
        throw ModelFormatException.corrupt(file, "a section has no name");
      }
      String name = new String(next(in, nameBytes), UTF_8);
      ByteBuffer header = numbers(in, 2 * Integer.BYTES + Long.BYTES);
      int version = header.getInt();
      ChunkedBytes bytes = new ChunkedBytes(PIECE_BYTES);
      CheckedOutputStream summed = new CheckedOutputStream(bytes, new CRC32C());
      for (long unread = header.getLong(); unread > 0; unread -= PIECE_BYTES) {
        summed.write(next(in, (int) Math.min(unread, PIECE_BYTES)));
      }
      if (header.getInt() != (int) summed.getChecksum().getValue()) {
        throw ModelFormatException.corrupt(
            file, "the checksum of its section " + name + " does not match");
      }
      if (version < 1 || version > ModelSections.newestVersion(name)) {
        throw ModelFormatException.tooNew(
            file,
            "version " + version + " of a section " + name + ", which this release does not know");
      }
      sections.put(name, new Held(name, version, bytes, file));
    }
    return ModelSections.read(sections);
  }

  private static ByteBuffer numbers(InputStream in, int bytes) throws IOException {
    return ByteBuffer.wrap(next(in, bytes)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] next(InputStream in, int count) throws IOException {
    byte[] bytes = new byte[count];
    if (in.readNBytes(bytes, 0, count) < count) {
      throw new EOFException("it ends too early");
    }
    return bytes;
  }

  private record Held(String name, int version, ChunkedBytes bytes, String file)
      implements Section.Stored {
    @Override
    public long length() {
      return bytes.length();
    }

    @Override
    public InputStream open() {
      return bytes.open();
    }

    @Override
    public IOException damaged(String why) {
      return ModelFormatException.corrupt(file, "in its section " + name + ", " + why);
    }
  }
}
