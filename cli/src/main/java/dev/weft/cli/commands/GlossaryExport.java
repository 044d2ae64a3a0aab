package dev.weft.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.glossary.Glossary;
import dev.weft.alignment.glossary.Passage;
import dev.weft.alignment.glossary.Sighting;
import dev.weft.alignment.glossary.Term;
import dev.weft.alignment.glossary.TermCounts;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Want;
import dev.weft.cli.console.Environment;
import dev.weft.cli.console.Terminal;
import dev.weft.cli.options.FileKind;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Batches;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.terms.GlossaryCsv;
import dev.weft.formats.terms.GlossaryTbx;
import dev.weft.formats.terms.TermList;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft export glossary}. */
@Command(
    name = "glossary",
    description =
        "Lists ranked terms with their translations, counts, a confidence and an example. With --model and no input it has only the model's phrases, and no examples.")
final class GlossaryExport implements Subcommand {
  @Mixin private final ModelOptions source = new ModelOptions();

  @Option(
      names = "--terms",
      paramLabel = "FILE",
      description = "Look up these source terms, one a line, in place of finding terms.")
  private @Nullable String terms;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most terms to find (default: ${DEFAULT-VALUE}).")
  private int limit = 5000;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      description = "Find only terms that occur this often (default: ${DEFAULT-VALUE}).")
  private int minCount = 2;

  @Option(
      names = "--translations",
      paramLabel = "N",
      description = "The most translations of a term (default: ${DEFAULT-VALUE}).")
  private int translations = 3;

  @Option(
      names = {"--output-format", "--format"},
      paramLabel = "FORMAT",
      description = "csv or tbx (default: csv, unless -o names a .tbx).")
  private @Nullable String format;

  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    if (format != null && !format.matches("(?i)csv|tbx")) {
      throw new UsageException("--output-format takes csv or tbx");
    }
    UsageException.requireRange("--limit", limit, 1, 1_000_000);
    UsageException.requireRange("--min-count", minCount, 1, Integer.MAX_VALUE);
    UsageException.requireRange("--translations", translations, 1, 32);
    List<String> wanted =
        terms == null
            ? List.of()
            : TermList.read(InputFile.of(terms, environment.in()), source.text.encoding());
    boolean isTbx = format != null ? format.equalsIgnoreCase("tbx") : output.kind() == FileKind.TBX;
    Output out =
        output.open(environment, isTbx ? "TBX" : "CSV", isTbx ? FileKind.TBX : FileKind.CSV);
    source.input.readForTerms();
    source.rereads = true;
    ModelOptions.Loaded loaded = source.forExport(environment, source.input.isGiven());
    Glossary glossary =
        loaded.input() == null
            ? ofModel(loaded.model(), wanted)
            : ofCorpus(loaded, wanted, environment.terminal());
    List<Term> found = glossary.terms(translations);
    if (found.isEmpty()) {
      environment.terminal().warn("no term occurs " + minCount + " times with a sure translation");
    }
    if (isTbx && loaded.model().languages().toString().matches("und-.*|.*-und")) {
      environment
          .terminal()
          .warn("TBX names its languages; give them with --source-lang and --target-lang");
    }
    out.accept(
        (isTbx ? GlossaryTbx.write(found, loaded.model().languages()) : GlossaryCsv.write(found))
            .getBytes(UTF_8));
    out.commit();
  }

  private Glossary ofModel(Model model, List<String> wanted) throws IOException {
    List<Sighting> all =
        Sighting.in(model)
            .orElseThrow(
                () ->
                    new IOException(
                        "the model has no phrase table; give the pairs too, with -i FILE"));
    TermCounts counts = new TermCounts(model);
    all.forEach(one -> counts.add(one.key(), one.count()));
    Glossary glossary =
        wanted.isEmpty()
            ? Glossary.ofKeys(model, counts.best(minCount, limit))
            : Glossary.ofTerms(model, wanted);
    all.forEach(glossary::add);
    return glossary;
  }

  private Glossary ofCorpus(ModelOptions.Loaded loaded, List<String> wanted, Terminal terminal)
      throws IOException, InterruptedException {
    Workers workers = new Workers(source.text.threads(), terminal);
    FileAligner aligner = new FileAligner(loaded, source.text.threads(), terminal);
    Glossary glossary =
        wanted.isEmpty()
            ? Glossary.ofKeys(loaded.model(), find(aligner.input(), loaded.model(), workers))
            : Glossary.ofTerms(loaded.model(), wanted);
    aligner.each(
        Set.of(Want.LINKS, Want.DETAILS),
        row -> true,
        attempt ->
            attempt.map(aligned -> Sighting.in(aligned.details(), glossary.find(aligned.source()))),
        attempt -> attempt.use(sightings -> sightings.forEach(glossary::add), terminal::warn));
    return glossary;
  }

  private List<String> find(PairInput input, Model model, Workers workers)
      throws IOException, InterruptedException {
    TermCounts counts = new TermCounts(model);
    workers.progress().begin("counting terms", 0);
    try (PairReader reader = input.open()) {
      Batches.process(
          reader,
          Long.MAX_VALUE,
          workers,
          (first, batch) ->
              batch.stream()
                  .map(
                      row ->
                          Attempt.of(
                              row,
                              pair -> counts.runsOf(new Passage(input.prepare(pair).source()))))
                  .toList(),
          attempt -> attempt.use(runs -> runs.forEach(run -> counts.add(run, 1)), problem -> {}));
    }
    return counts.best(minCount, limit);
  }
}
