package dev.weft.cli.filtering;

import dev.weft.alignment.pairs.Doubt;
import dev.weft.alignment.pipeline.Model;
import dev.weft.cli.console.Terminal;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells what a filter has kept, and why the other pairs went. */
public final class Report {
  /** Of all pairs. */
  private static final double MANY = 0.05;

  /** A model of fewer pairs knows too few words to judge any. */
  private static final int FEW_PAIRS = 100;

  private Report() {}

  public static void give(ScoreSheet sheet, Distribution.Cut cut, Model model, Terminal terminal)
      throws IOException {
    Distribution scores = sheet.distribution();
    long unusable = sheet.rows() - scores.pairs();
    Map<Doubt, Long> reasons = sheet.reasons(cut);
    terminal.note(
        String.format(
            Locale.ROOT,
            "kept %,d of %,d pairs, with scores from %.4f up%s\n%s%s",
            scores.keptBy(cut),
            scores.pairs(),
            cut.score(),
            unusable == 0 ? "" : "; " + unusable + " other rows cannot be aligned",
            scores.table(),
            reasons.entrySet().stream()
                .sorted(Map.Entry.<Doubt, Long>comparingByValue().reversed())
                .map(
                    one ->
                        String.format(
                            Locale.ROOT,
                            "\n%,10d went as %s",
                            one.getValue(),
                            one.getKey().reason()))
                .collect(Collectors.joining())));
    long unjudged =
        model.description().trainingPairs() < FEW_PAIRS && !model.needsNoCorpus()
            ? scores.pairs() - scores.keptBy(cut)
            : reasons.getOrDefault(Doubt.TOO_LITTLE, 0L);
    if (unjudged > MANY * (double) scores.pairs()) {
      terminal.warn(
          String.format(
              Locale.ROOT,
              "%,d pairs went for lack of evidence, and may well be good: Weft cannot judge such short or few strings by themselves. Look at them with --rest, and give a --model of more text%s",
              unjudged,
              model.needsNoCorpus() ? "" : ", or --encoder small"));
    }
  }
}
