package dev.weft.cli.commands;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.tables.WordTable;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.options.UsageException;
import dev.weft.cli.output.Output;
import dev.weft.formats.moses.MosesTables;
import dev.weft.formats.tables.GoldFile;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The exports of a model's word and phrase tables. */
abstract class TableExport implements Subcommand {
  @Mixin private final ModelOptions source = new ModelOptions();
  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Option(
      names = "--lowercase",
      description = "Write each word once, in lower case, in place of as the training text had it.")
  boolean lowerCase;

  @Override
  public final void run(Environment environment) throws IOException, InterruptedException {
    Output out = output.open(environment);
    write(source.forExport(environment, false).model(), out);
    out.commit();
    caveat().ifPresent(environment.terminal()::note);
  }

  Optional<String> caveat() {
    return Optional.empty();
  }

  abstract void write(Model model, Output out) throws IOException;

  @Command(name = "corrections", description = "The corrected pairs, as a gold file.")
  static final class Corrected extends TableExport {
    @Override
    void write(Model model, Output out) throws IOException {
      out.lines(model.corrections().stream().map(GoldFile::line).toList());
    }
  }

  @Command(
      name = "lex.f2e",
      description = "Writes the Moses lexicon: target, source, p(target|source).")
  static class SourceToTarget extends TableExport {
    @Option(
        names = "--prune",
        paramLabel = "N",
        description =
            "Keep only translations within a factor N of a word's best; Bicleaner uses 10.")
    private @Nullable Double factor;

    boolean isReverse() {
      return false;
    }

    @Override
    void write(Model model, Output out) throws IOException {
      double share =
          factor == null
              ? 0
              : 1 / UsageException.requireRange("--prune", factor, 1, Integer.MAX_VALUE);
      MosesTables.words(model, isReverse(), lowerCase)
          .forEach(
              true,
              (given, translations) -> {
                for (WordTable.Translation translation : translations) {
                  if (translation.probability() >= share * translations.get(0).probability()) {
                    out.line(MosesTables.line(given, translation));
                  }
                }
              });
    }
  }

  @Command(
      name = "lex.e2f",
      description = "Writes the Moses lexicon: source, target, p(source|target).")
  static final class TargetToSource extends SourceToTarget {
    @Override
    boolean isReverse() {
      return true;
    }
  }

  @Command(
      name = "shortlist",
      description = "Writes Marian's lex.s2t: the likeliest targets of each source token.")
  static final class Shortlist extends TableExport {
    @Option(
        names = "--best",
        paramLabel = "N",
        description = "Targets for each source token (default: ${DEFAULT-VALUE}).")
    private int best = 100;

    @Override
    Optional<String> caveat() {
      return Optional.of(
          "this lists the model's own words; for a vocabulary of subwords, use weft align --project PIECES --shortlist FILE");
    }

    @Override
    void write(Model model, Output out) throws IOException {
      int limit = UsageException.requireRange("--best", best, 1, Integer.MAX_VALUE);
      new WordTable(model, false, lowerCase, token -> token)
          .forEach(
              false,
              (given, translations) -> {
                for (WordTable.Translation translation :
                    translations.subList(0, Math.min(limit, translations.size()))) {
                  out.line(MosesTables.line(given, translation));
                }
              });
    }
  }

  @Command(
      name = "phrase-table",
      description =
          "Writes a Moses phrase table of the phrase pairs of up to three words that occur at least twice.")
  static final class Phrases extends TableExport {
    @Override
    void write(Model model, Output out) throws IOException {
      out.lines(
          MosesTables.phrases(model, lowerCase)
              .orElseThrow(
                  () ->
                      new IOException(
                          "the model has no phrase table; train it with --repair or the default preset")));
    }
  }
}
