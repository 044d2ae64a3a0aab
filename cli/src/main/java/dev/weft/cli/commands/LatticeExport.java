package dev.weft.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.tables.RedundantWord;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.OutputFileOption;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.moses.Plf;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weft export lattice}. */
@Command(
    name = "lattice",
    description =
        "Writes each source sentence as a Moses lattice (PLF) in which redundant words may be skipped. With --model, the input may be source sentences alone.")
final class LatticeExport implements Subcommand {
  @Mixin private final ModelOptions source = new ModelOptions();
  @Mixin private final OutputFileOption output = new OutputFileOption();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Output out = output.open(environment);
    ModelOptions.Loaded loaded = source.forExport(environment, true);

    PairInput input = requireNonNull(loaded.input());

    try (PairReader reader = input.text().open(input.encoding(), input.languages())) {
      for (Row row; (row = reader.next()) != null; ) {
        List<String> tokens = input.tokenizer().split(row.pair().source()).asList();
        out.line(Plf.format(RedundantWord.lattice(loaded.model(), tokens)));
      }
    }
    out.commit();
  }
}
