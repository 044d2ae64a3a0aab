package dev.weft.benchmarks;

import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.internals.stages.Stage;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PairChecks;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.tables.GoldFile;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A folder such as {@code en-es} with {@code corpus.txt.gz}, {@code test.tsv} and perhaps {@code
 * dev.tsv}. The corpus starts with the text of the test pairs and then that of the dev pairs.
 */
public record GoldSet(
    Languages languages, List<Pair> corpus, List<GoldPair> test, List<GoldPair> dev) {
  static List<Path> folders(Path parent) throws IOException {
    try (Stream<Path> folders = Files.list(parent)) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  public static GoldSet read(Path folder, int maxPairs) throws IOException {
    String[] tags = folder.getFileName().toString().split("-", -1);
    Languages languages = new Languages(tags[0], tags[1]);
    return new GoldSet(
        languages,
        pairs(folder.resolve("corpus.txt.gz"), maxPairs),
        gold(folder.resolve("test.tsv")),
        gold(folder.resolve("dev.tsv")));
  }

  /** The first pairs of a file in the format of fast_align. */
  public static List<Pair> pairs(Path file, int maxPairs) throws IOException {
    List<Pair> pairs = new ArrayList<>();
    forEachPair(file, maxPairs, pairs::add);
    return pairs;
  }

  static void forEachPair(Path file, int maxPairs, Consumer<Pair> action) throws IOException {
    try (Lines lines = lines(file)) {
      for (String line; lines.number() < maxPairs && (line = lines.next()) != null; ) {
        String[] sides = line.split(" \\|\\|\\| ", -1);
        action.accept(Pair.of(sides[0], sides[1]));
      }
    }
  }

  static Lines lines(Path file) throws IOException {
    return new Lines(InputFile.of(file.toString(), System.in), null);
  }

  private static List<GoldPair> gold(Path file) throws IOException {
    return Files.exists(file)
        ? GoldFile.pairs(
            InputFile.of(file.toString(), System.in), null, Tokenizer.SPACES, HmmAligner.MAX_LENGTH)
        : List.of();
  }

  /** What the voters of a model say about some gold pairs. */
  static List<Evidence> evidence(Model model, List<GoldPair> gold) {
    return gold.parallelStream()
        .map(pair -> draft(model, pair.pair()).runThrough(Stage.VOTE).evidence())
        .toList();
  }

  Model train(UnaryOperator<TrainingOptions> options) {
    Trainer trainer = new Trainer(options.apply(TrainingOptions.of(languages)));
    corpus.forEach(trainer::add);
    return trainer.train();
  }

  GoldSet withLast(int pairs) {
    return new GoldSet(languages, corpus.subList(corpus.size() - pairs, corpus.size()), test, dev);
  }

  GoldSet withoutTestText() {
    return new GoldSet(languages, corpus.subList(test.size(), corpus.size()), test, dev);
  }

  /** This set with one imported alignment on every pair. */
  GoldSet withImport(List<Links> links) {
    List<Pair> pairs =
        IntStream.range(0, corpus.size())
            .mapToObj(
                n ->
                    corpus
                        .get(n)
                        .with(List.of(new Pair.Import("peer", links.get(n).toString())), null))
            .toList();
    BiFunction<List<GoldPair>, Integer, List<GoldPair>> annotated =
        (gold, start) ->
            IntStream.range(0, gold.size())
                .mapToObj(n -> new GoldPair(pairs.get(start + n), gold.get(n).links()))
                .toList();
    return new GoldSet(
        languages, pairs, annotated.apply(test, 0), annotated.apply(dev, test.size()));
  }

  /** A pair before the first stage. */
  static Draft draft(Model model, Pair pair) {
    return new Draft(
        model.parts(),
        PairChecks.prepare(
            pair, model.languages(), model.description().tokenizer(), Aligner.MAX_TOKENS));
  }
}
