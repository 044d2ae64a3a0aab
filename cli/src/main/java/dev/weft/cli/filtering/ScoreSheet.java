package dev.weft.cli.filtering;

import dev.weft.alignment.messages.NamedOutput;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The first line and the score of each row of an input, in a file, so that any number fit. */
public final class ScoreSheet implements Closeable {
  private static final int UNUSABLE = -1;

  private final Path file;
  private final DataOutputStream out;
  private final Distribution distribution = new Distribution();
  private long rows;

  public ScoreSheet(Path file) throws IOException {
    this.file = file;
    out = new DataOutputStream(new BufferedOutputStream(NamedOutput.of(file)));
  }

  /** Adds the next row, with no score if it cannot be aligned. */
  public void add(long line, @Nullable Float score) throws IOException {
    out.writeLong(line);
    out.writeShort(score == null ? UNUSABLE : Distribution.stepOf(score));
    rows++;
    if (score != null) {
      distribution.add(Distribution.stepOf(score));
    }
  }

  public long rows() {
    return rows;
  }

  public Distribution distribution() {
    return distribution;
  }

  /** Goes through the rows again, in order. */
  public void judge(Distribution.Cut cut, Verdicts verdicts) throws IOException {
    out.flush();
    long ties = cut.ties();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (long row = 0; row < rows; row++) {
        long line = in.readLong();
        int step = in.readShort();
        verdicts.accept(line, step > cut.step() || (step == cut.step() && ties-- > 0));
      }
    }
    verdicts.finish();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  /** Takes the verdict on each row. */
  public interface Verdicts {
    void accept(long line, boolean passes) throws IOException;

    /** After the last row. */
    default void finish() throws IOException {}
  }
}
