package dev.weft.cli.filtering;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.cli.output.Output;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.schemas.JsonRecords;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Writes each row of a format that has no lines as a JSON record, which Weft reads again. */
public record RecordCopier(
    PairReader rows, Languages languages, List<Output> kept, List<Output> rest)
    implements ScoreSheet.Verdicts {
  @Override
  public void accept(long line, boolean passes) throws IOException {
    Row row = rows.next();
    if (row == null) {
      throw new IOException("the input changed while it was being filtered");
    }
    SentencePair record =
        row.toRecord(row.id(), Objects.requireNonNullElse(row.languages(), languages));
    for (Output out : passes ? kept : rest) {
      out.line(new String(JsonRecords.write(record), UTF_8));
    }
  }
}
