package dev.weft.cli.checking;

import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.text.Languages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts the rows of a file, in bounded memory. */
public final class Census {
  private static final int PROBLEMS_SHOWN = 5;
  private static final int LANGUAGES_SHOWN = 10;

  private final Lengths sources = new Lengths();
  private final Lengths targets = new Lengths();
  private final Repeats repeats = new Repeats();
  private final Map<String, Long> languages = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();
  private long usable;
  private long unusable;
  private long copies;

  public void add(PreparedPair pair, @Nullable Languages stated) {
    usable++;
    sources.add(pair.source());
    targets.add(pair.target());
    repeats.add(pair.source().asList(), pair.target().asList());
    copies += pair.source().asList().equals(pair.target().asList()) ? 1 : 0;
    if (stated != null && !stated.equals(Languages.UNKNOWN)) {
      languages.merge(
          languages.size() < LANGUAGES_SHOWN || languages.containsKey(stated.toString())
              ? stated.toString()
              : "others",
          1L,
          Long::sum);
    }
  }

  public void addUnusable(String problem) {
    if (unusable++ < PROBLEMS_SHOWN) {
      problems.add(problem);
    }
  }

  public long usable() {
    return usable;
  }

  /**
   * The lines of the report by their labels, for a run that takes the file to be in these
   * languages.
   */
  public Map<String, String> report(Languages taken) {
    Map<String, String> report = new LinkedHashMap<>();
    report.put(
        "languages",
        languages.size() > 1
            ? languages.entrySet().stream()
                .map(one -> one.getKey() + " (" + number(one.getValue()) + ")")
                .collect(Collectors.joining(", "))
            : !languages.isEmpty()
                ? languages.keySet().iterator().next() + ", as the file states"
                : taken.equals(Languages.UNKNOWN)
                    ? "not stated; see --source-lang and --target-lang"
                    : taken + ", as given");
    report.put("pairs", number(usable));
    if (usable > 0) {
      report.put("source", sources.toString());
      report.put("target", targets.toString());
      report.put("duplicates", (repeats.isExact() ? "" : "about ") + number(repeats.count()));
      report.put("copies", number(copies) + " with the same text on both sides");
    }
    report.put(
        "unusable",
        number(unusable)
            + problems.stream().map(problem -> "\n  " + problem).collect(Collectors.joining())
            + (unusable > PROBLEMS_SHOWN ? "\n  ..." : ""));
    return report;
  }

  private static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
