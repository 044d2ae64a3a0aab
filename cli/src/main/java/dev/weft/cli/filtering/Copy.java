package dev.weft.cli.filtering;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import dev.weft.cli.output.Batches;
import dev.weft.cli.output.Output;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.rows.Edits;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.Lines;
import dev.weft.formats.xml.TmxText;
import dev.weft.schemas.JsonRecords;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** The ways to write the rows that a filter has chosen. */
public enum Copy {
  /** In the format of the input, with all else kept. */
  SAME {
    @Override
    public void write(PairInput input, Edits edits, List<Output> outputs) throws IOException {
      if (input.text().files().size() == 1) {
        input.text().rewrite(input.encoding(), input.languages(), edits, outputs.get(0).stream());
        return;
      }
      for (PairInput.Text part : input.text().parts()) {
        try (Lines sources = new Lines(part.first(), input.encoding());
            Lines targets = new Lines(part.files().get(1), input.encoding())) {
          for (String source; (source = sources.nextEvenIfDamaged()) != null; ) {
            String target = Objects.requireNonNullElse(targets.nextEvenIfDamaged(), "");
            if (edits.keeps(edits.next(1))) {
              sides(source, target, outputs);
            }
          }
        }
      }
    }
  },
  /** Only the texts, in two parallel files. */
  SIDES {
    @Override
    public void write(PairInput input, Edits edits, List<Output> outputs) throws IOException {
      forEach(
          input,
          edits,
          row -> sides(inOneLine(row.pair().source()), inOneLine(row.pair().target()), outputs));
    }
  },
  JSONL {
    @Override
    public void write(PairInput input, Edits edits, List<Output> outputs) throws IOException {
      forEach(
          input,
          edits,
          row ->
              outputs
                  .get(0)
                  .line(
                      new String(
                          JsonRecords.write(row.toRecord(row.id(), languagesOf(row, input))),
                          UTF_8)));
    }
  },
  TMX {
    @Override
    public void write(PairInput input, Edits edits, List<Output> outputs) throws IOException {
      Output out = outputs.get(0);
      out.text(TmxText.start(input.languages()));
      forEach(
          input,
          edits,
          row -> {
            Languages own = languagesOf(row, input);
            out.text(
                TmxText.unit(
                    row.toRecord(row.id(), TmxText.canName(own) ? own : input.languages())));
          });
      out.text(TmxText.END);
    }
  };

  /** There is one output, or one for each side. */
  public abstract void write(PairInput input, Edits edits, List<Output> outputs) throws IOException;

  private static void forEach(PairInput input, Edits edits, Batches.Sink<Row> sink)
      throws IOException {
    try (PairReader rows = input.text().openAsWritten(input.encoding(), input.languages())) {
      for (Row row; (row = rows.next()) != null; ) {
        if (edits.keeps(edits.next(1))) {
          sink.accept(row);
        }
      }
    }
  }

  private static Languages languagesOf(Row row, PairInput input) {
    return Objects.requireNonNullElse(row.languages(), input.languages());
  }

  private static String inOneLine(String text) {
    return text.replaceAll("\\R", " ");
  }

  private static void sides(String source, String target, List<Output> outputs) throws IOException {
    if (outputs.size() == 1) {
      outputs.get(0).line(source + " ||| " + target);
    } else {
      outputs.get(0).line(source);
      outputs.get(1).line(target);
    }
  }
}
