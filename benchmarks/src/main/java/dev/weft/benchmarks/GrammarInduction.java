package dev.weft.benchmarks;

import dev.weft.alignment.internals.grammars.Grammar;
import dev.weft.alignment.internals.grammars.KneserNey;
import dev.weft.alignment.internals.grammars.LanguageModel;
import dev.weft.alignment.internals.grammars.induction.Induction;
import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.CorpusBuilder;
import dev.weft.alignment.options.InductionOptions;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.WordLattice;
import dev.weft.alignment.translation.TranslationScore;
import dev.weft.alignment.translation.Translator;
import dev.weft.formats.plain.References;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The rows of Table 1 of Saers and Wu (2013). */
@Command(name = "induction", description = "Prints the induction table of docs/grammars.md.")
final class GrammarInduction implements Callable<Integer> {
  private static final int REFERENCES = 6;

  @Parameters(index = "0", paramLabel = "TRAINING", description = "Sentence pairs.")
  private Path training;

  @Parameters(
      index = "1..*",
      paramLabel = "TEST",
      arity = "1..*",
      description = "Lines of a source and its references, separated by |||.")
  private List<Path> tests = List.of();

  @Override
  public Integer call() throws IOException {
    CorpusBuilder<String> builder = new CorpusBuilder<>(hash -> false);
    GoldSet.pairs(training, Integer.MAX_VALUE)
        .forEach(
            pair ->
                builder.add(
                    builder.lookUp(
                        Tokenizer.SPACES.split(pair.source()),
                        Tokenizer.SPACES.split(pair.target())),
                    null,
                    0));
    Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.SILENT);
    Corpus corpus = builder.build(workers).corpus();
    LanguageModel model = KneserNey.train(corpus.target());
    Induction induction = new Induction(corpus, workers);
    Stream<String> columns =
        tests.stream().flatMap(test -> Stream.of("BLEU, " + test.getFileName(), "NIST"));
    Benchmarks.header(
        Stream.concat(Stream.of("Model", "Categories", "Lexical rules"), columns)
            .toArray(String[]::new));
    for (Map.Entry<String, InductionOptions> system : systems().entrySet()) {
      Grammar grammar = induction.induce(system.getValue());
      Translator translator =
          new Translator(
              grammar,
              corpus.source().lexicon(),
              corpus.target().lexicon(),
              model,
              Translator.Settings.DEFAULT);
      StringJoiner scores = new StringJoiner(" | ");
      for (Path test : tests) {
        scores.add(score(translator, test));
      }
      Benchmarks.row(
          "%s | %d | %,d | %s",
          system.getKey(), grammar.categories(), grammar.lexical().size(), scores);
    }
    return 0;
  }

  private static Map<String, InductionOptions> systems() {
    Map<String, InductionOptions> systems = new LinkedHashMap<>();
    systems.put(
        "Chunked only",
        system(InductionOptions.Base.CHUNKED, InductionOptions.Segmenting.NONE, false));
    systems.put(
        "Chunked with categories only",
        system(InductionOptions.Base.CATEGORIES, InductionOptions.Segmenting.NONE, false));
    systems.put(
        "Segmented only",
        system(InductionOptions.Base.NONE, InductionOptions.Segmenting.CONDITIONED, false));
    systems.put(
        "Segmented, mixed with chunked",
        system(InductionOptions.Base.CHUNKED, InductionOptions.Segmenting.MIXED, false));
    systems.put(
        "Segmented, mixed with categories",
        system(InductionOptions.Base.CATEGORIES, InductionOptions.Segmenting.MIXED, false));
    systems.put(
        "Segmented, conditioned on chunked",
        system(InductionOptions.Base.CHUNKED, InductionOptions.Segmenting.CONDITIONED, false));
    systems.put(
        "Segmented, conditioned on categories",
        system(InductionOptions.Base.CATEGORIES, InductionOptions.Segmenting.CONDITIONED, false));
    systems.put(
        "The same, iterations combined",
        system(InductionOptions.Base.CATEGORIES, InductionOptions.Segmenting.CONDITIONED, true));
    systems.put(
        "The same, beam 100 and harder pruning",
        new InductionOptions(
            InductionOptions.Base.CATEGORIES,
            InductionOptions.Segmenting.CONDITIONED,
            true,
            100,
            0.5));
    return systems;
  }

  private static InductionOptions system(
      InductionOptions.Base base, InductionOptions.Segmenting segmenting, boolean combined) {
    return new InductionOptions(
        base,
        segmenting,
        combined,
        InductionOptions.DEFAULT_BEAM,
        InductionOptions.DEFAULT_MIN_COUNT);
  }

  private static String score(Translator translator, Path test) throws IOException {
    InputFile file = InputFile.of(test.toString(), System.in);
    List<String> translations =
        Lines.all(file, null).parallelStream()
            .map(
                line ->
                    String.join(
                        " ",
                        translator.translate(
                            WordLattice.of(
                                Tokenizer.SPACES
                                    .split(line.substring(0, line.indexOf("|||")))
                                    .asList()))))
            .toList();
    TranslationScore score =
        TranslationScore.of(translations, References.read(List.of(file), null, REFERENCES));
    return String.format(Locale.ROOT, "%.2f | %.2f", 100 * score.bleu(), score.nist());
  }
}
