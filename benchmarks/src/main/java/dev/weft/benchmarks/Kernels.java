package dev.weft.benchmarks;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.counts.CountTable;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.groundwork.spelling.Spelling;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.phrases.ForcedDecoder;
import dev.weft.alignment.internals.phrases.SpanAlignment;
import dev.weft.alignment.internals.phrases.SpanWeights;
import dev.weft.alignment.internals.voters.itg.Forest;
import dev.weft.alignment.internals.voters.itg.ItgAligner;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * JMH benchmarks of the inner loops. Each operation is one pair of a real corpus. Pairs differ a
 * hundredfold in cost, so every iteration takes the same ones.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OperationsPerInvocation(Kernels.PAIRS)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 6, batchSize = Kernels.PAIRS)
@Measurement(iterations = 10, batchSize = Kernels.PAIRS)
@Fork(1)
public class Kernels {
  static final int PAIRS = 10_000;

  @Param("")
  public String corpus = "";

  @Param("")
  public String folder = "";

  private List<Sample> samples = List.of();
  private final Spelling.Matcher matcher = new Spelling.Matcher();
  private int next;

  @Setup
  public void load() throws IOException {
    Model model = ModelFolder.load(Path.of(folder)).model();
    List<Pair> pairs = GoldSet.pairs(Path.of(corpus), Integer.MAX_VALUE);
    CountTable counts = CountTable.of(model.parts().statistics().links().rows(), Workers.SERIAL);
    samples =
        new Random(1)
            .ints(PAIRS, 0, pairs.size())
            .mapToObj(pairs::get)
            .map(
                pair -> {
                  Evidence evidence = GoldSet.draft(model, pair).evidence();

                  return new Sample(model, counts, pair, evidence, evidence.posteriors().means());
                })
            .toList();
  }

  private Sample sample() {
    next = (next + 1) % samples.size();
    return samples.get(next);
  }

  @Benchmark
  public float countLookUps() {
    Sample sample = sample();
    Sentence source = sample.evidence().source();
    Sentence target = sample.evidence().target();
    float sum = 0;
    for (int i = 0; i < source.length(); i++) {
      for (int j = 0; j < target.length(); j++) {
        sum += sample.counts().get(Math.max(0, source.id(i)), Math.max(0, target.id(j)));
      }
    }
    return sum;
  }

  @Benchmark
  public float spelling() {
    Evidence pair = sample().evidence();
    float sum = 0;
    for (int i = 0; i < pair.source().length(); i++) {
      matcher.reset(pair.source().word(i).spelling());
      for (int j = 0; j < pair.target().length(); j++) {
        sum += matcher.similarity(pair.target().word(j).spelling());
      }
    }
    return sum;
  }

  @Benchmark
  public Posteriors baseline() {
    Evidence pair = sample().evidence();
    return pair.aligner().align(pair.source(), pair.target());
  }

  @Benchmark
  public @Nullable SpanAlignment forcedDecoding() {
    Sample sample = sample();
    return ForcedDecoder.decode(
        sample.model().parts().phrases().orElseThrow(),
        sample.evidence().source(),
        sample.evidence().target(),
        sample.votes(),
        SpanWeights.forProbabilities(Settings.FOR_NEW_MODELS));
  }

  @Benchmark
  public @Nullable Forest itgParse() {
    return ItgAligner.UNTUNED.parse(sample().evidence());
  }

  @Benchmark
  public Alignment allStages() {
    Sample sample = sample();
    return sample.model().align(sample.pair());
  }

  private record Sample(Model model, CountTable counts, Pair pair, Evidence evidence, Grid votes) {}
}
