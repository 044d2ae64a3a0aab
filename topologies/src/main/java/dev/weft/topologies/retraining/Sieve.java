package dev.weft.topologies.retraining;

import dev.weft.alignment.inspection.Misfits;
import dev.weft.alignment.inspection.Sign;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PairChecks;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Leaves out of a round the pairs that are swapped or in another language, and counts them. */
final class Sieve {
  private final Languages languages;
  private final Tokenizer tokenizer;
  private final Workers workers;

  /** Null lets all pairs through. */
  private final @Nullable Misfits misfits;

  private Sieve(
      Languages languages, Tokenizer tokenizer, @Nullable Misfits misfits, Workers workers) {
    this.languages = languages;
    this.tokenizer = tokenizer;
    this.misfits = misfits;
    this.workers = workers;
  }

  static Sieve by(Model live, RetrainingSettings settings, Workers workers) {

    return new Sieve(
        live.languages(),
        live.description().tokenizer(),
        settings.minScore() > 0 ? Misfits.of(live) : null,
        workers);
  }

  /** For a first model, which has only its own pairs to go by. */
  static Sieve among(
      List<Pair> pairs, Languages languages, RetrainingSettings settings, Workers workers) {
    Tokenizer tokenizer = settings.training().apply(languages).tokenizer();
    int stride = 1 + pairs.size() / 5000;
    List<PreparedPair> some =
        IntStream.iterate(0, n -> n < pairs.size(), n -> n + stride)
            .mapToObj(n -> prepared(pairs.get(n), languages, tokenizer))
            .flatMap(Optional::stream)
            .toList();
    return new Sieve(
        languages,
        tokenizer,
        settings.minScore() > 0 ? Misfits.among(some, languages) : null,
        workers);
  }

  Sifted sift(List<Pair> pairs) {
    Misfits judge = misfits;
    if (judge == null) {
      return new Sifted(pairs, Map.of());
    }
    List<Optional<Sign>> faults =
        workers.map(
            pairs.size(),
            n -> prepared(pairs.get(n), languages, tokenizer).flatMap(judge::faultOf));
    return new Sifted(
        IntStream.range(0, pairs.size())
            .filter(n -> faults.get(n).isEmpty())
            .mapToObj(pairs::get)
            .toList(),
        faults.stream()
            .flatMap(Optional::stream)
            .collect(Collectors.groupingBy(sign -> sign, Collectors.counting())));
  }

  private static Optional<PreparedPair> prepared(
      Pair pair, Languages languages, Tokenizer tokenizer) {
    try {
      return Optional.of(
          PairChecks.prepare(pair.with(List.of(), null), languages, tokenizer, Aligner.MAX_TOKENS));
    } catch (InvalidPairException e) {
      return Optional.empty();
    }
  }

  /** The pairs that fit, and how many did not, by their sign. */
  record Sifted(List<Pair> pairs, Map<Sign, Long> leftOut) {
    long countLeftOut() {
      return leftOut.values().stream().mapToLong(Long::longValue).sum();
    }

    /** For the report of a round; empty if all fit. */
    String describe() {
      return leftOut.isEmpty()
          ? ""
          : "; of the new pairs, %d are swapped and %d in another language"
              .formatted(
                  leftOut.getOrDefault(Sign.SWAPPED, 0L),
                  leftOut.getOrDefault(Sign.UNKNOWN_LANGUAGE, 0L));
    }
  }
}
