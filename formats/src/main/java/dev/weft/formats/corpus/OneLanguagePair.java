package dev.weft.formats.corpus;

import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Marks the rows that state other languages than those of the model that is to align them. */
record OneLanguagePair(PairReader rows, Languages languages) implements PairReader {
  @Override
  public @Nullable Row next() throws IOException {
    Row row = rows.next();
    Languages own = row == null ? null : row.languages();
    if (row == null || own == null || LanguageTags.agree(own, languages)) {
      return row;
    }
    return row.unusable(
        "the pair is %s, and this run is for %s; weft send takes mixed languages"
            .formatted(own, languages));
  }

  @Override
  public boolean wouldWait() throws IOException {
    return rows.wouldWait();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
