package dev.weft.cli.filtering;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.cli.output.Output;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.xml.TmxText;
import dev.weft.schemas.JsonRecords;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes each row as a unit of TMX, or as a JSON record. Weft reads both again. */
public final class RecordCopier implements ScoreSheet.Verdicts {
  private final PairReader rows;
  private final Languages languages;
  private final boolean isTmx;
  private final List<Output> kept;
  private final List<Output> rest;

  public RecordCopier(
      PairReader rows, Languages languages, boolean isTmx, List<Output> kept, List<Output> rest)
      throws IOException {
    this.rows = rows;
    this.languages = languages;
    this.isTmx = isTmx;
    this.kept = kept;
    this.rest = rest;
    toAll(isTmx ? TmxText.start(languages) : "");
  }

  @Override
  public void accept(long line, boolean passes) throws IOException {
    Row row = rows.next();
    if (row == null) {
      throw new IOException("the input changed while it was being filtered");
    }
    Languages own = Objects.requireNonNullElse(row.languages(), languages);
    SentencePair record = row.toRecord(row.id(), isTmx && !TmxText.canName(own) ? languages : own);
    for (Output out : passes ? kept : rest) {
      out.text(isTmx ? TmxText.unit(record) : new String(JsonRecords.write(record), UTF_8) + "\n");
    }
  }

  @Override
  public void finish() throws IOException {
    toAll(isTmx ? TmxText.END : "");
  }

  private void toAll(String text) throws IOException {
    for (Output out : Stream.concat(kept.stream(), rest.stream()).toList()) {
      out.text(text);
    }
  }
}
