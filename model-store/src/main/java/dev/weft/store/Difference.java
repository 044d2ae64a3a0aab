package dev.weft.store;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UTFDataFormatException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A model file as the changes to another, its base. Each block of the file is compressed with a
 * window of the base as its dictionary. Windows only move forwards, so a chain of differences is
 * applied as one stream, in little memory. See docs/formats.md.
 */
final class Difference {
  private static final byte[] MAGIC = "WEFTDIFF".getBytes(StandardCharsets.US_ASCII);
  private static final int FORMAT_VERSION = 1;
  private static final int BLOCK_BYTES = 256 * 1024;
  private static final int MARGIN_BYTES = 64 * 1024;
  private static final int WINDOW_BYTES = BLOCK_BYTES + 2 * MARGIN_BYTES;
  private static final int LEVEL = 5;

  private Difference() {}

  static ChunkedBytes between(ModelFile base, ModelFile file) throws IOException {
    ChunkedBytes bytes = new ChunkedBytes(ModelFile.CHUNK_BYTES);
    try (InputStream scanned = base.open();
        InputStream old = base.open();
        InputStream in = file.open();
        DataOutputStream out = new DataOutputStream(bytes);
        ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(LEVEL)) {
      out.write(MAGIC);
      out.writeInt(FORMAT_VERSION);
      out.writeUTF(base.verify().version());
      Anchors anchors = new Anchors(scanned);
      Window window = new Window(old);

      for (byte[] block = in.readNBytes(BLOCK_BYTES);
          block.length > 0;
          block = in.readNBytes(BLOCK_BYTES)) {
        long start = Math.max(window.start, anchors.originOf(block).orElse(0) - MARGIN_BYTES);
        byte[] packed = zstd.loadDict(window.at(start)).compress(block);
        out.writeLong(start);
        out.writeInt(packed.length);
        out.write(packed);
      }
    }
    return bytes;
  }

  /** The version of the base, from the start of a difference. */
  static String baseOf(InputStream difference, String name) throws IOException {
    DataInputStream in = new DataInputStream(difference);
    try {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw ModelFormatException.corrupt(name, "it is no difference of models");
      }
      int format = in.readInt();
      if (format != FORMAT_VERSION) {
        throw ModelFormatException.tooNew(name, "a difference of format version " + format);
      }
      return in.readUTF();
    } catch (EOFException | UTFDataFormatException e) {
      throw ModelFormatException.corrupt(name, "its difference has no header");
    }
  }

  /** The file of this length that a difference makes of its base. */
  static InputStream apply(InputStream difference, InputStream base, long length, String name)
      throws IOException {
    baseOf(difference, name);
    DataInputStream in = new DataInputStream(difference);
    Window window = new Window(base);
    return ChunkedBytes.concatenate(
        (int) ((length + BLOCK_BYTES - 1) / BLOCK_BYTES),
        block -> {
          try (ZstdDecompressCtx zstd = new ZstdDecompressCtx()) {
            return zstd.loadDict(window.at(in.readLong()))
                .decompress(in.readNBytes(in.readInt()), BLOCK_BYTES);
          } catch (EOFException | ZstdException | IllegalArgumentException e) {
            throw ModelFormatException.corrupt(name, "its difference does not fit its base");
          }
        });
  }

  /** A stretch of the base, with zeros past its end. */
  private static final class Window {
    private final InputStream base;

    /** A zero comes first, or Zstandard might take the start for the header of a dictionary. */
    private final byte[] bytes = new byte[1 + WINDOW_BYTES];

    private long start;

    Window(InputStream base) throws IOException {
      this.base = base;
      fillFrom(0);
    }

    byte[] at(long place) throws IOException {
      if (place < start) {
        throw new IllegalArgumentException("a window moves backwards");
      }
      while (start < place) {
        int step = (int) Math.min(place - start, WINDOW_BYTES);
        System.arraycopy(bytes, 1 + step, bytes, 1, WINDOW_BYTES - step);
        start = fillFrom(WINDOW_BYTES - step) || step < WINDOW_BYTES ? start + step : place;
      }
      return bytes;
    }

    /** Returns whether the base had any bytes left. */
    private boolean fillFrom(int kept) throws IOException {
      int read = base.readNBytes(bytes, 1 + kept, WINDOW_BYTES - kept);
      Arrays.fill(bytes, 1 + kept + read, bytes.length, (byte) 0);
      return read > 0;
    }
  }
}
