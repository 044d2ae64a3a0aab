package dev.weft.formats.documents;

import dev.weft.alignment.text.Languages;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of an input, each with an id and with its languages, if anything tells them. */
public final class DocumentInput implements Closeable {
  private final DocumentReader rows;
  private final Languages given;

  /** The languages hold for the rows that state none. */
  public DocumentInput(DocumentReader rows, Languages given) {
    this.rows = rows;
    this.given = given;
  }

  /** Some languages, with others in the place of those that are unknown. */
  public static Languages completed(Languages first, Languages second) {
    return new Languages(
        first.source().equals(Languages.UNDETERMINED) ? second.source() : first.source(),
        first.target().equals(Languages.UNDETERMINED) ? second.target() : first.target());
  }

  /** The next row, or null at the end. */
  public @Nullable DocumentRow next() throws IOException {
    DocumentRow row = rows.next();
    return row == null ? null : row.with(completed(row.languages(), given));
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
