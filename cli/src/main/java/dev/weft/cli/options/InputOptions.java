package dev.weft.cli.options;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.cli.console.Environment;
import dev.weft.formats.InputFormat;
import dev.weft.formats.archives.Archive;
import dev.weft.formats.archives.FileSets;
import dev.weft.formats.archives.Unpacked;
import dev.weft.formats.corpus.Advice;
import dev.weft.formats.corpus.ImportSource;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.corpus.Views;
import dev.weft.formats.text.FileKinds;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The corpus and the files that go with it. */
public final class InputOptions {
  @Option(
      names = {"-i", "--input"},
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Sentence pairs: source ||| target, TSV, CSV, xlsx, JSON, Parquet, TMX, XLIFF or PO; plain, compressed or in an archive. Several files, a folder or a pattern are one corpus. - is standard input.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-s", "--source"},
      paramLabel = "FILE",
      description = "Source sentences; with -t, in place of -i.")
  private @Nullable String source;

  @Option(
      names = {"-t", "--target"},
      paramLabel = "FILE",
      description = "Target sentences.")
  private @Nullable String target;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      description =
          "pairs, tsv, csv, xlsx, jsonl, json, parquet, tmx, xliff or po, if the file's name and start do not show it.")
  private @Nullable InputFormat format;

  @Option(
      names = "--columns",
      paramLabel = "COLUMN",
      split = ",",
      description =
          "The two columns or JSON fields with the texts, by number from 1 or by name. The others become metadata.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "[NAME=]LINKS[,REVERSE]",
      description =
          "Import another aligner's links, which then vote: Pharaoh or GIZA A3.final, one file or one for each direction; or links, and their probabilities. Repeatable.")
  private List<String> baselines = new ArrayList<>();

  @Option(
      names = "--trees",
      paramLabel = "FILE",
      description = "Penn parses of the English side, one a line.")
  private @Nullable String trees;

  @Option(
      names = "--all-spaces",
      description = "Part words at no-break and other spaces too, as Python and eflomal do.")
  private boolean splitsAtAllSpaces;

  private boolean projectsOntoWords;
  private boolean isForTerms;

  /** The argument of {@code --project}, if it names files. */
  private @Nullable String projection;

  private PairInput.@Nullable View view;

  public void projectAs(OutputOptions output) {
    projection = output.projectionFiles();
    projectsOntoWords = output.projectsOntoWords();
  }

  /** Markup is to be left out, whatever the format is. */
  public void readForTerms() {
    isForTerms = true;
  }

  /** The text is raw, and is to be read through this view. */
  public void readThrough(PairInput.View other) {
    view = other;
  }

  public boolean isGiven() {
    return !inputs.isEmpty() || source != null || target != null;
  }

  public DocumentOptions.Names names() {
    if (inputs.size() > 1) {
      throw new UsageException("-i takes one file of documents");
    }
    return new DocumentOptions.Names(
        inputs.isEmpty() ? null : inputs.get(0), source, target, columns);
  }

  void requireNothingOfPairs() {
    if (format != null || trees != null || !baselines.isEmpty()) {
      throw new UsageException(
          "--input-format, --baseline and --trees are for sentence pairs, and not for documents");
    }
  }

  public boolean isTwoFiles() {
    return inputs.isEmpty();
  }

  public boolean hasBaselines() {
    return !baselines.isEmpty();
  }

  /**
   * The input, to be read in the way of a model if there is one.
   *
   * @param twice copies pipes to temporary files
   */
  public PairInput resolve(
      TextOptions text, @Nullable Model model, Environment environment, boolean twice)
      throws IOException {
    if (!inputs.isEmpty() ? source != null || target != null : source == null || target == null) {
      throw new UsageException("give either -i FILE, or both -s FILE and -t FILE");
    }
    if (Stream.concat(
                Stream.of(source, target, trees, projection),
                Stream.concat(inputs.stream(), baselines.stream()))
            .filter("-"::equals)
            .count()
        > 1) {
      throw new UsageException("only one input can be standard input");
    }
    if (!columns.isEmpty()
        && (inputs.isEmpty() || columns.size() != 2 || columns.get(0).equals(columns.get(1)))) {
      throw new UsageException(
          "--columns takes two different columns of the file of -i, such as 3,4");
    }
    Opener opener =
        name -> {
          InputFile file = InputFile.of(name, environment.in());
          return twice ? rereadable(file, environment) : file;
        };
    List<ImportSource> imports = new ArrayList<>();
    for (String baseline : baselines) {
      imports.add(importOf(baseline, imports, opener));
    }
    boolean hasLanguages = model != null && !model.languages().equals(Languages.UNKNOWN);
    PairInput.Text corpus =
        corpus(
            opener,
            model != null && hasLanguages ? model.languages() : text.languages.get(),
            environment);
    Languages own =
        text.languages.isComplete()
            ? Languages.UNKNOWN
            : corpus.ownLanguages(text.encoding(), text.languages.get());
    Tokenizer tokenizer =
        view != null || corpus.format().get().holdsRawText()
            ? Tokenizer.ICU
            : model != null ? text.tokenizerFor(model) : text.tokenizer();
    // Imported links and trees count the tokens as they stand.
    PairInput.View reading =
        view != null
            ? Views.inWords(view, model)
            : isForTerms && imports.isEmpty() && trees == null ? Views.ofTerms() : null;
    boolean splits = tokenizer == Tokenizer.SPACES;
    return new PairInput(
        corpus.through(
            splitsAtAllSpaces ? Views.atAllSpaces(reading, splits, projectsOntoWords) : reading),
        text.encoding(),
        imports,
        trees == null ? null : opener.open(trees),
        projection == null
            ? null
            : new PairInput.Text(oneOrTwo(projection, opener), InputFormat.PAIRS, List.of()),
        model != null && hasLanguages ? model.languages() : text.languages.orElse(own),
        tokenizer,
        text.maxTokens(),
        new Advice(model, environment.terminal()::warn)
            .countingAtSpaces(!splitsAtAllSpaces && (splits || projectsOntoWords)));
  }

  /** The file, or for a pipe a temporary copy of all that it gives. */
  public static InputFile rereadable(InputFile file, Environment environment) throws IOException {
    return file.isPipe()
        ? file.copiedTo(environment.resources().temporaryFolder().resolve("input"))
        : file;
  }

  private PairInput.Text corpus(Opener opener, Languages languages, Environment environment)
      throws IOException {
    if (!inputs.isEmpty()) {
      List<PairInput.Text> shards = new ArrayList<>();
      for (String input : inputs) {
        for (String name : FileSets.named(input)) {
          shards.add(
              PairInput.Text.of(
                  openable(opener.open(name), environment), format, columns, languages));
        }
      }
      return PairInput.Text.of(shards);
    }
    List<InputFile> sides = new ArrayList<>();
    for (String name : List.of(requireNonNull(source), requireNonNull(target))) {
      InputFile file = opener.open(name);
      // Looking at one pipe could wait for ever, if its writer opens the other first.
      List<InputFile> members =
          file.isPipe() ? List.of(file) : Unpacked.of(file, Languages.UNKNOWN).files();
      if (members.size() > 1) {
        throw new UsageException(name + " holds both sides; give it with -i");
      }
      sides.addAll(members);
    }
    return new PairInput.Text(sides, InputFormat.PAIRS, List.of());
  }

  /** These are not read from start to end. */
  static InputFile openable(InputFile file, Environment environment) throws IOException {
    return Archive.is(file) || FileKinds.hasAt(0, "PAR1", file.head())
        ? rereadable(file, environment)
        : file;
  }

  private static ImportSource importOf(String argument, List<ImportSource> earlier, Opener opener)
      throws IOException {
    // A file whose own name has = or , in it is taken as it is.
    boolean named = argument.matches("[\\w.-]+=.+") && !Files.exists(Path.of(argument));
    String name =
        named ? argument.substring(0, argument.indexOf('=')) : "baseline-" + (earlier.size() + 1);
    if (earlier.stream().anyMatch(other -> other.name().equals(name))) {
      throw new UsageException("two baselines are named " + name);
    }
    return new ImportSource(
        name, oneOrTwo(named ? argument.substring(name.length() + 1) : argument, opener));
  }

  private static List<InputFile> oneOrTwo(String paths, Opener opener) throws IOException {
    List<InputFile> files = new ArrayList<>();
    for (String path : Files.exists(Path.of(paths)) ? new String[] {paths} : paths.split(",", 2)) {
      files.add(opener.open(path));
    }
    return files;
  }

  private interface Opener {
    InputFile open(String name) throws IOException;
  }
}
