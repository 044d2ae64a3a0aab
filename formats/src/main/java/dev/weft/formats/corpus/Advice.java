package dev.weft.formats.corpus;

import dev.weft.alignment.inspection.Finding;
import dev.weft.alignment.inspection.Inspection;
import dev.weft.alignment.inspection.Mark;
import dev.weft.alignment.inspection.Sign;
import dev.weft.alignment.inspection.Signs;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.InputFormat;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.AllSpaces;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Says what is wrong with a file, once for each sign, and which option mends it. Thread-safe. */
public final class Advice {
  /** The first pairs are all looked at, and each verdict is on so many. */
  private static final int WINDOW = 500;

  /** The last pairs of a long file get a verdict if they are so many. */
  private static final int LAST_WINDOW = 20;

  /** Later pairs are looked at ever more rarely. */
  private static final int STRIDE = 16;

  private static final int MAX_STRIDE = 512;

  private final @Nullable Model model;
  private final Consumer<String> warning;
  private final Set<Sign> said = EnumSet.noneOf(Sign.class);
  private final Inspection imports = new Inspection();
  private boolean hasWatched;
  private boolean countsAtSpaces;

  /** The model is the saved one that is to align the file, if any. */
  public Advice(@Nullable Model model, Consumer<String> warning) {
    this.model = model;
    this.warning = warning;
  }

  /** Advice that is never given. */
  public static Advice none() {
    Advice none = new Advice(null, message -> {});
    none.hasWatched = true;
    return none;
  }

  /** Says that the output counts the words between ASCII spaces, which other tools may not. */
  public Advice countingAtSpaces(boolean value) {
    countsAtSpaces = value;
    return this;
  }

  /** The same rows, of which a sample is looked at on the first reading. */
  synchronized PairReader watch(PairReader rows, PairInput input) {
    boolean isFirst = !hasWatched;
    hasWatched = true;
    return isFirst ? new Watched(rows, input) : rows;
  }

  /**
   * Takes the signs of a pair's imported links, which only aligning it shows. The first pairs
   * decide.
   */
  public synchronized void onImports(List<Mark> marks, PairInput input) {
    if (imports.pairs() < WINDOW) {
      imports.add(marks);
      if (imports.pairs() == WINDOW) {
        say(imports, input);
      }
    }
  }

  /** After the last pair is aligned. */
  public void finish(PairInput input) {
    say(imports, input);
  }

  private synchronized void say(Inspection sample, PairInput input) {
    for (Finding finding : sample.findings()) {
      if (said.add(finding.sign())) {
        warning.accept(
            input.text().first().name()
                + ": "
                + finding.describe(input.languages())
                + "; "
                + remedy(finding.sign(), input));
      }
    }
  }

  private static String remedy(Sign sign, PairInput input) {
    return switch (sign) {
      case NOT_TEXT -> "name the two columns with the texts with --columns";
      case EXTRA_FIELD ->
          "cut it off, or put tabs between the fields and name the texts with --columns";
      case UNSEGMENTED, RAW -> "add --tokenize";
      case SWAPPED ->
          input.text().files().size() == 2
              ? "exchange -s and -t"
              : "put the source first, as --columns 2,1 does in a table, or check --source-lang and --target-lang";
      case UNKNOWN_LANGUAGE ->
          "give a --model for these languages, or leave that out to train on the file";
      case FOREIGN_LINKS ->
          "--baseline needs links for the same pairs in the same order, on the same tokens, with the source first";
    };
  }

  private final class Watched implements PairReader {
    private final PairReader rows;
    private final PairInput input;
    private final Slips slips;
    private Inspection sample = new Inspection();
    private int stride = 1;
    private long count;
    private boolean looksForSpaces = countsAtSpaces;

    Watched(PairReader rows, PairInput input) {
      this.rows = rows;
      this.input = input;
      slips = new Slips(message -> warning.accept(input.text().first().name() + ": " + message));
    }

    @Override
    public @Nullable Row next() throws IOException {
      Row row = rows.next();
      if (row == null) {
        slips.finish();
      } else if (input.text().format() == InputFormat.PAIRS) {
        slips.add(row.line(), row.pair().source().length(), row.pair().target().length());
      }
      if (row != null && row.problem() == null) {
        lookAtLine(row);
      }
      if (row != null && count++ % stride == 0 && row.problem() == null) {
        look(row);
      }
      if (sample.pairs() == WINDOW
          || (row == null && (stride == 1 || sample.pairs() >= LAST_WINDOW))) {
        say(sample, input);
        sample = new Inspection();
        stride = Math.min(MAX_STRIDE, Math.max(STRIDE, 2 * stride));
      }
      return row;
    }

    private void lookAtLine(Row row) {
      Pair pair = row.pair();
      if (row.line() == 1
          && input.text().view() == null
          && input.text().format() == InputFormat.PAIRS
          && HeaderRow.is(pair.source(), pair.target(), input.languages())) {
        warning.accept(
            row.at("this line looks like a header, but counts as a pair: only a table has one"));
      }
      int space =
          looksForSpaces
              ? Math.max(AllSpaces.firstOther(pair.source()), AllSpaces.firstOther(pair.target()))
              : -1;
      if (space >= 0) {
        looksForSpaces = false;
        warning.accept(
            row.at(
                "a no-break space or the like (U+%04X) parts no words here, as in fast_align; to count as Python, eflomal and OpusTrainer do, add --all-spaces"
                    .formatted(space)));
      }
    }

    private void look(Row row) {
      try {
        Pair text = row.tokenizedBy(input.tokenizer()).pair().with(List.of(), null);
        sample.add(
            model != null
                ? Signs.of(
                    Aligner.of(model)
                        .wanting(Want.DETAILS)
                        .maxTokens(input.maxTokens())
                        .align(text)
                        .orElseThrow()
                        .details())
                : Signs.of(
                    input.prepare(text),
                    row.languages() == null || row.languages().equals(Languages.UNKNOWN)
                        ? input.languages()
                        : row.languages()));
      } catch (InvalidPairException e) {
        // Whoever aligns the row says why it cannot be used.
      }
    }

    @Override
    public boolean wouldWait() throws IOException {
      return rows.wouldWait();
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
