package dev.weft.formats.documents;

import dev.weft.alignment.documents.Document;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads a document for a program: plain text, Markdown, HTML or {@code .docx}. */
public final class DocumentFile {
  private DocumentFile() {}

  /**
   * Splits it into sentences.
   *
   * @param language a tag such as {@code de}, or {@code und}
   * @throws IOException also for a file of another kind, or one that is too large
   */
  public static Document read(Path file, String language) throws IOException {
    try {
      return Content.of(InputFile.of(file.toString(), InputStream.nullInputStream()), null, null)
          .split()
          .apply(language);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }
}
