package dev.weft.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Preset;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.tables.WordTable;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.Advice;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.results.Result;
import dev.weft.formats.text.Decimals;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Words;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code weft fast_align}. */
@Command(
    name = "fast_align",
    description = "Takes the flags of fast_align and prints its formats, for existing scripts.")
public final class FastAlignCommand implements Subcommand {
  /** A table alone cannot hold a model, so the model is saved in a folder beside it. */
  private static final String MODEL_SUFFIX = ".weft";

  private static final double MIN_SCORE = 1e-4;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-i", "--input"},
      paramLabel = "FILE",
      required = true,
      description = "Sentence pairs. - is standard input.")
  private String input;

  @Option(
      names = {"-r", "--reverse"},
      description = "Give each source word at most one link, in place of each target word.")
  private boolean reverse;

  @Option(
      names = {"-s", "--print_scores"},
      description = "Add the natural logarithm of the pair score.")
  private boolean printScores;

  @Option(
      names = {"-p", "--conditional_probabilities"},
      paramLabel = "TABLE",
      description =
          "Write the table of log probabilities, and the model in TABLE" + MODEL_SUFFIX + ".")
  private @Nullable Path table;

  @Option(
      names = {"-f", "--force_align"},
      paramLabel = "TABLE",
      description = "Align with the model that -p saved.")
  private @Nullable Path forced;

  @Option(
      names = {
        "-d",
        "-o",
        "-v",
        "-N",
        "--favor_diagonal",
        "--optimize_tension",
        "--variational_bayes",
        "--no_null_word"
      },
      description = "No effect.")
  private boolean[] ignoredFlags = {};

  @Option(
      names = {
        "-I",
        "-T",
        "-m",
        "-t",
        "-q",
        "-a",
        "-b",
        "--iterations",
        "--diagonal_tension",
        "--mean_srclen_multiplier",
        "--beam_threshold",
        "--p0",
        "--alpha",
        "--thread_buffer_size"
      },
      paramLabel = "X",
      description = "No effect.")
  private List<Double> ignoredValues = new ArrayList<>();

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "The first pass of fast (the default here) or of default.")
  private Preset preset = Preset.FAST;

  @Mixin private final TextOptions text = new TextOptions();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Terminal terminal = environment.terminal();
    if (ignoredFlags.length > 0 || !ignoredValues.isEmpty()) {
      terminal.note(
          String.join(" ", ignored()) + ": no effect here; Weft's model has no such settings");
    }
    InputFile file = InputFile.of(input, environment.in());
    Model saved = forced == null ? null : load(forced);
    PairInput pairs =
        PairInput.of(
            forced != null ? file : InputOptions.rereadable(file, environment),
            text.encoding(),
            text.languages.get(),
            text.tokenizer(),
            text.maxTokens(),
            new Advice(saved, terminal::warn));
    ModelOptions.Loaded loaded;
    if (saved != null) {
      loaded = new ModelOptions.Loaded(saved, () -> "", pairs, 0);
    } else {
      TrainingOptions options =
          TrainingOptions.of(pairs.languages())
              .preset(preset)
              .voters(Set.of("baseline"))
              .spanRepair(false)
              .maxTokens(pairs.maxTokens())
              .tokenizer(pairs.tokenizer());
      FileTraining.Trained trained =
          new FileTraining(pairs, text.threads(), terminal).train(options, problem -> {});
      loaded = new ModelOptions.Loaded(trained.model(), () -> "", pairs, trained.rows());
      if (table != null) {
        save(trained.model(), table, environment);
      }
    }
    Output out = Output.open(null, environment);
    new FileAligner(loaded, text.threads(), terminal)
        .align(Set.of(Want.LINKS, Want.SCORE), this::line, number -> line("", "", "", 0), out);
    out.commit();
  }

  private List<String> ignored() {
    return spec.commandLine().getParseResult().originalArgs().stream()
        .filter(word -> word.matches("--?[a-zA-Z].*"))
        .flatMap(
            word ->
                word.startsWith("--")
                    ? Stream.of(word.replaceFirst("=.*", ""))
                    : word.replaceFirst("(?<=[ipfITmtqab]).*", "")
                        .chars()
                        .skip(1)
                        .mapToObj(flag -> "-" + (char) flag))
        .filter(
            name ->
                spec.findOption(name) != null
                    && spec.findOption(name).description()[0].equals("No effect."))
        .distinct()
        .toList();
  }

  private static Model load(Path table) throws IOException {
    Path folder = Path.of(table + MODEL_SUFFIX);
    if (!Files.isDirectory(folder)) {
      throw new IOException(
          folder
              + ": no such folder; -f needs the model that weft fast_align -p saves beside its table");
    }
    return ModelFolder.load(folder).model();
  }

  private void save(Model trained, Path path, Environment environment) throws IOException {
    WordTable words = new WordTable(trained, reverse, false, token -> token);
    ModelFolder.save(trained, Path.of(path + MODEL_SUFFIX));
    Output out = Output.open(path, environment);
    words.forEach(
        true,
        (given, translations) -> {
          for (WordTable.Translation translation : translations) {
            if (!translation.token().equals("NULL")) {
              out.line(
                  (given.equals("NULL") ? "<eps>" : given)
                      + "\t"
                      + translation.token()
                      + "\t"
                      + Decimals.significant(StrictMath.log(translation.probability())));
            }
          }
        });
    out.commit();
    // force_align.py reads these two from the log and hands them back as -m and -T.
    environment
        .terminal()
        .note(
            "expected target length = source length * "
                + Decimals.significant(words.lengthRatio()));
    environment.terminal().note("final tension: 0");
  }

  /** As in fast_align, links are in the order of the words that have at most one. */
  private byte[] line(Result result) {

    String links = result.details().reverseLinks().toString();
    if (!reverse) {
      Links byTarget = result.details().forwardLinks().invert();
      links =
          IntStream.range(0, byTarget.size())
              .mapToObj(k -> byTarget.target(k) + "-" + byTarget.source(k))
              .collect(Collectors.joining(" "));
    }
    return forced == null
        ? line("", "", links, result.score())
        : line(Words.joined(result.source()), Words.joined(result.target()), links, result.score());
  }

  private byte[] line(String source, String target, String links, float score) {
    String start = forced != null ? source + " ||| " + target + " ||| " : "";
    String end =
        forced != null || printScores
            ? " ||| " + Decimals.significant(StrictMath.log(Math.max(MIN_SCORE, score)))
            : "";
    return (start + links + end + "\n").getBytes(UTF_8);
  }
}
