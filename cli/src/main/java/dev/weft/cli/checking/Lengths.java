package dev.weft.cli.checking;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.text.Tokens;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** The lengths of one side in tokens, and the script of its first pairs. */
final class Lengths {
  private static final int LETTERS_SEEN = 100_000;

  private final long[] counts = new long[Aligner.MAX_TOKENS + 1];
  private final Map<Character.UnicodeScript, Integer> scripts =
      new EnumMap<>(Character.UnicodeScript.class);
  private long sentences;
  private long tokens;
  private long letters;

  void add(Tokens side) {
    counts[side.size()]++;
    sentences++;
    tokens += side.size();
    if (letters < LETTERS_SEEN) {
      side.text()
          .codePoints()
          .filter(Character::isLetter)
          .forEach(
              letter -> {
                scripts.merge(Character.UnicodeScript.of(letter), 1, Integer::sum);
                letters++;
              });
    }
  }

  private int quantile(double share) {
    int length = 0;
    for (long shorter = counts[0]; shorter < share * (double) sentences; ) {
      shorter += counts[++length];
    }
    return length;
  }

  @Override
  public String toString() {
    String script =
        scripts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(
                most ->
                    "mostly "
                        + most.getKey().name().charAt(0)
                        + most.getKey().name().substring(1).toLowerCase(Locale.ROOT)
                        + " script")
            .orElse("no letters");
    return String.format(
        Locale.ROOT,
        "%.1f tokens on average, median %d, longest %d; %s",
        (double) tokens / (double) sentences,
        quantile(0.5),
        quantile(1),
        script);
  }
}
