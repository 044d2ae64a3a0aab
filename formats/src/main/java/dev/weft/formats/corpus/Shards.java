package dev.weft.formats.corpus;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of several files, one after the other. */
final class Shards implements PairReader {
  private final List<PairInput.Text> shards;
  private final @Nullable Charset encoding;
  private final Languages languages;
  private PairReader rows;
  private int number = 1;

  Shards(List<PairInput.Text> shards, @Nullable Charset encoding, Languages languages)
      throws IOException {
    this.shards = shards;
    this.encoding = encoding;
    this.languages = languages;
    rows = shards.get(0).openAsWritten(encoding, languages);
  }

  /** An id that is only a line's number gets that of its file in front. */
  @Override
  public @Nullable Row next() throws IOException {
    Row row;
    while ((row = rows.next()) == null && number < shards.size()) {
      rows.close();
      rows = shards.get(number++).openAsWritten(encoding, languages);
    }
    return row != null && row.id().equals(Long.toString(row.line()))
        ? row.named(number + ":" + row.id())
        : row;
  }

  @Override
  public Layout layout() {
    return rows.layout();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
