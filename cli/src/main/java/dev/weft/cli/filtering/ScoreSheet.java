package dev.weft.cli.filtering;

import dev.weft.alignment.messages.NamedOutput;
import dev.weft.alignment.pairs.Doubt;
import dev.weft.formats.rows.Edits;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The score of each row of an input and the doubt about it, in a file, so that any number fit. */
public final class ScoreSheet implements Closeable {
  private static final int UNUSABLE = -1;
  private static final List<Doubt> DOUBTS = List.of(Doubt.values());

  private final Path file;
  private final DataOutputStream out;
  private final Distribution distribution = new Distribution();
  private long rows;

  public ScoreSheet(Path file) throws IOException {
    this.file = file;
    out = new DataOutputStream(new BufferedOutputStream(NamedOutput.of(file)));
  }

  /** Adds the next row, with no score if it cannot be aligned. */
  public void add(@Nullable Score score) throws IOException {
    out.writeShort(score == null ? UNUSABLE : Distribution.stepOf(score.value));
    out.writeByte(score == null ? 0 : DOUBTS.indexOf(score.doubt));
    rows++;
    if (score != null) {
      distribution.add(Distribution.stepOf(score.value));
    }
  }

  public long rows() {
    return rows;
  }

  public Distribution distribution() {
    return distribution;
  }

  /** Goes through the rows again, for the output of those that pass or for that of the rest. */
  public Verdicts judge(Distribution.Cut cut, boolean isOfThoseThatPass) throws IOException {
    out.flush();
    return new Verdicts(cut, isOfThoseThatPass);
  }

  /** How many pairs go for each reason. */
  public Map<Doubt, Long> reasons(Distribution.Cut cut) throws IOException {
    Map<Doubt, Long> counts = new EnumMap<>(Doubt.class);
    try (Verdicts verdicts = judge(cut, true)) {
      for (long row = 0; row < rows; row++) {
        if (Boolean.FALSE.equals(verdicts.next().passes())) {
          counts.merge(DOUBTS.get(verdicts.doubt), 1L, Long::sum);
        }
      }
    }
    return counts;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  /** A pair score, and why it is no higher. */
  public record Score(float value, Doubt doubt) {}

  /** The verdict on each row in turn. */
  public final class Verdicts implements Edits, Closeable {
    private final DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    private final Distribution.Cut cut;
    private final boolean isOfThoseThatPass;
    private long ties;
    private long left = rows;
    private int doubt;

    private Verdicts(Distribution.Cut cut, boolean isOfThoseThatPass) throws IOException {
      this.cut = cut;
      this.isOfThoseThatPass = isOfThoseThatPass;
      ties = cut.ties();
    }

    @Override
    public Edit next() throws IOException {
      if (left-- == 0) {
        throw new IOException("the input changed while it was being filtered");
      }
      int step = in.readShort();
      doubt = in.readByte();
      return new Edit(
          step == UNUSABLE ? null : step > cut.step() || (step == cut.step() && ties-- > 0), null);
    }

    /** A unit passes if some row of it does, and none fails. */
    @Override
    public boolean keeps(List<Edit> unit) {
      Set<Boolean> verdicts =
          unit.stream().map(Edit::passes).filter(Objects::nonNull).collect(Collectors.toSet());
      return unit.isEmpty() || verdicts.equals(Set.of(true)) == isOfThoseThatPass;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
