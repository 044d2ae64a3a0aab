package dev.weft.topologies.service;

import dev.weft.alignment.inspection.Finding;
import dev.weft.alignment.inspection.Inspection;
import dev.weft.alignment.inspection.Mark;
import dev.weft.alignment.inspection.Sign;
import dev.weft.alignment.inspection.Signs;
import dev.weft.alignment.pipeline.Details;
import dev.weft.alignment.text.Languages;
import dev.weft.store.Coverage;
import dev.weft.store.time.Time;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the signs of one language pair's input, and logs those that are too many. Thread-safe. */
final class SignWatch {
  private static final Logger LOG = LoggerFactory.getLogger(SignWatch.class);

  /** A verdict is on so many pairs, and at first also on a few. */
  private static final int WINDOW = 500;

  private static final int FIRST_WINDOW = 10;
  private static final Duration QUIET = Duration.ofHours(1);

  private final Time time;
  private final Languages languages;
  private final MeterRegistry registry;
  private final Map<Sign, Instant> logged = new EnumMap<>(Sign.class);
  private final Map<Boolean, Inspection> samples = new HashMap<>();
  private long pairs;

  SignWatch(Languages languages, MeterRegistry registry, Time time) {
    this.time = time;
    this.languages = languages;
    this.registry = registry;
  }

  void look(Details pair) {
    // The model for strays knows no language.
    add(
        languages.equals(Coverage.STRAYS) ? Signs.of(pair.pair(), languages) : Signs.of(pair),
        false);
    Signs.ofImports(pair).ifPresent(marks -> add(marks, true));
  }

  private synchronized void add(List<Mark> marks, boolean ofImports) {
    marks.forEach(
        mark ->
            Counter.builder("weft.input.signs")
                .description("Aligned pairs that show a sign of a mistake in the input")
                .tags(
                    "languages",
                    languages.toString(),
                    "sign",
                    mark.sign().id(),
                    "side",
                    mark.side().id())
                .register(registry)
                .increment());
    Inspection sample = samples.computeIfAbsent(ofImports, kind -> new Inspection());
    sample.add(marks);
    if (sample.pairs() == WINDOW || (++pairs < WINDOW && sample.pairs() % FIRST_WINDOW == 0)) {
      sample.findings().forEach(this::log);
    }
    if (sample.pairs() == WINDOW) {
      samples.remove(ofImports);
    }
  }

  private void log(Finding finding) {
    Instant now = time.instant();
    if (logged.getOrDefault(finding.sign(), Instant.EPOCH).plus(QUIET).isBefore(now)) {
      logged.put(finding.sign(), now);
      LOG.warn("{}: {}; {}", languages, finding.describe(languages), remedy(finding.sign()));
    }
  }

  private static String remedy(Sign sign) {
    return switch (sign) {
      case NOT_TEXT, EXTRA_FIELD -> "check what the producer puts in source and target";
      case UNSEGMENTED, RAW ->
          "train the model with --tokenize, or send sourceTokens and targetTokens";
      case SWAPPED, UNKNOWN_LANGUAGE -> "check the producer's sourceLang and targetLang";
      case FOREIGN_LINKS -> "check that they are on the same tokens, with the source first";
    };
  }
}
