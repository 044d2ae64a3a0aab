package dev.weft.alignment.internals.voters.encoder;

import dev.weft.alignment.encoders.Encoder;
import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.MissingEncoderException;
import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One encoder, and what a corpus has shown of it with no labels: each language's mean vector, and
 * whether it knows the two languages. For that, each word is tested for a better match in its own
 * translation than in another pair's. In a language that it has never seen, half of them pass.
 */
final class Adapted {
  /** A mean of few pieces is drawn towards zero, as if so many more had been that. */
  private static final float MEAN_PRIOR = 30;

  final EncoderId id;

  /** Of the source and of the target; empty before any text. */
  private final List<float[]> means;

  private final int tests;
  private final int passed;
  private volatile @Nullable Encoder loaded;

  Adapted(EncoderId id) {
    this(id, List.of(new float[0], new float[0]), 0, 0);
  }

  private Adapted(EncoderId id, List<float[]> means, int tests, int passed) {
    this.id = id;
    this.means = means;
    this.tests = tests;
    this.passed = passed;
  }

  /** Throws {@link MissingEncoderException} if it cannot be had. */
  Encoder encoder(Progress progress) {
    Encoder encoder = loaded;
    if (encoder == null) {
      encoder = Encoders.get(id, progress);
      loaded = encoder;
    }
    return encoder;
  }

  /** The same encoder, adapted to these pairs alone. */
  Adapted to(List<Sentence> sources, List<Sentence> targets, Settings settings, Workers workers) {
    Encoder encoder = encoder(workers.progress());
    workers.progress().begin("adapting the encoder", 0);
    List<List<float[][][]>> raw =
        Stream.of(sources, targets)
            .map(
                side ->
                    workers.map(side.size(), n -> encoder.encode(side.get(n).asTokens().asList())))
            .toList();
    List<float[]> found =
        raw.stream().map(side -> mean(side, new float[0], MEAN_PRIOR, encoder.width())).toList();
    List<Boolean> results =
        workers
            .map(
                sources.size() > 1 ? sources.size() : 0,
                n -> {
                  int next = (n + 1) % sources.size();
                  WordVectors source = centred(raw.get(0).get(n), found.get(0), settings);
                  Grid own =
                      source.similarities(centred(raw.get(1).get(n), found.get(1), settings));
                  Grid other =
                      source.similarities(centred(raw.get(1).get(next), found.get(1), settings));
                  // A word that the other pair has too is translated there as well.
                  return IntStream.of(
                          Matches.telling(
                              sources.get(n),
                              Sentence.joined(List.of(targets.get(n), sources.get(next)))))
                      .mapToObj(i -> Matches.best(own, i, true) > Matches.best(other, i, true))
                      .toList();
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    Adapted adapted = new Adapted(id, found, results.size(), Collections.frequency(results, true));
    adapted.loaded = encoder;
    return adapted;
  }

  /** Of the pieces of some sentences, and of so many more that are at a prior. */
  private static float[] mean(List<float[][][]> sentences, float[] prior, float weight, int width) {
    List<float[]> pieces =
        sentences.stream().flatMap(Arrays::stream).flatMap(Arrays::stream).toList();
    float[] mean = new float[width];
    pieces.forEach(piece -> WordVectors.add(mean, piece, 1 / (pieces.size() + weight)));
    WordVectors.add(mean, prior, weight / (pieces.size() + weight));
    return mean;
  }

  /** A long sentence is centred on itself, and a short one more on its language. */
  private WordVectors centred(float[][][] sentence, float[] language, Settings settings) {
    return new WordVectors(
        sentence,
        mean(
            List.<float[][][]>of(sentence),
            language,
            settings.of(Setting.LANGUAGE_PIECES),
            encoder(Progress.SILENT).width()));
  }

  Grid similarities(PreparedPair pair, Settings settings) {
    Encoder encoder = encoder(Progress.SILENT);
    return centred(encoder.encode(pair.source().asList()), means.get(0), settings)
        .similarities(centred(encoder.encode(pair.target().asList()), means.get(1), settings));
  }

  /**
   * How far to follow it, from 0 to 1. The tests decide, and while there are few the pair does.
   *
   * @param meanMatch of the pair's words; see {@link Matches#mean}
   */
  float trust(float meanMatch, Settings settings) {
    float byPair =
        ramp(meanMatch, settings.of(Setting.CHANCE_MATCH), settings.of(Setting.GOOD_MATCH));
    float byTests =
        ramp(
            (float) passed / Math.max(1, tests),
            settings.of(Setting.CHANCE_PASSES),
            settings.of(Setting.GOOD_PASSES));
    return byPair + (byTests - byPair) * tests / (tests + settings.of(Setting.PAIR_AS_TESTS));
  }

  /** The most that any pair can earn it. */
  float highestTrust(Settings settings) {
    return trust(1, settings);
  }

  private static float ramp(float value, float from, float to) {
    return Math.max(0, Math.min(1, (value - from) / (to - from)));
  }

  void write(BinaryOutput out) throws IOException {
    out.writeString(id.origin());
    out.writeString(id.revision());
    out.writeInt(id.layer());
    out.writeString(id.checksum());
    out.writeList(means, (mean, to) -> to.writeFloats(mean));
    out.writeInt(tests);
    out.writeInt(passed);
  }

  static Adapted read(BinaryInput in) throws IOException {
    return new Adapted(
        new EncoderId(in.readString(), in.readString(), in.readInt(), in.readString()),
        in.readList(BinaryInput::readFloats),
        in.readInt(),
        in.readInt());
  }
}
