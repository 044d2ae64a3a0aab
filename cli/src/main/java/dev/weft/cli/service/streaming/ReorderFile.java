package dev.weft.cli.service.streaming;

import dev.weft.alignment.messages.NamedOutput;
import dev.weft.cli.output.Output;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;

/** Holds results that arrive in any order on disk, and gives them back by number. */
final class ReorderFile implements Closeable {
  private final RandomAccessFile file;
  private final OutputStream out;
  private final long[] starts;
  private final int[] lengths;
  private long written;
  private int count;

  ReorderFile(Path path, int results) throws IOException {
    out = new BufferedOutputStream(NamedOutput.of(path), 1 << 16);
    file = new RandomAccessFile(path.toFile(), "r");
    starts = new long[results];
    lengths = new int[results];
    Arrays.fill(starts, -1);
  }

  /** Stores a result; false if that number has one already, as at-least-once delivery allows. */
  boolean put(int number, byte[] result) throws IOException {
    if (starts[number] >= 0) {
      return false;
    }
    starts[number] = written;
    lengths[number] = result.length;
    out.write(result);
    written += result.length;
    count++;
    return true;
  }

  boolean isComplete() {
    return count == starts.length;
  }

  void copyTo(Output output) throws IOException {
    out.flush();
    for (int number = 0; number < starts.length; number++) {
      byte[] result = new byte[lengths[number]];
      file.seek(starts[number]);
      file.readFully(result);
      output.accept(result);
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      out.close();
    }
  }
}
