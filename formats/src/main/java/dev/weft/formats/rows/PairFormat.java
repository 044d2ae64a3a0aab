package dev.weft.formats.rows;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One format of a file of pairs: how to tell it, and how to read it. */
public interface PairFormat {
  /** Whether a file is in this format, by its name or its first characters. */
  boolean fits(Clues file);

  PairReader open(InputFile file, Request request) throws IOException;

  /** Writes the file again, with all kept that the edits leave. The stream stays open. */
  void rewrite(InputFile file, Request request, Edits edits, OutputStream out) throws IOException;

  /** The same for the shards of one corpus. */
  default void rewrite(List<InputFile> files, Request request, Edits edits, OutputStream out)
      throws IOException {
    if (files.size() > 1) {
      throw new IllegalArgumentException("files of this format cannot be joined");
    }
    rewrite(files.get(0), request, edits, out);
  }

  /** Whether its rows may say which languages they are in. */
  default boolean statesLanguages() {
    return false;
  }

  /** Whether its text is never tokenised. */
  default boolean holdsRawText() {
    return false;
  }

  /** Whether the number of lines is about the number of rows. */
  default boolean hasARowOnEachLine() {
    return true;
  }

  /**
   * What can be seen of a file without reading it.
   *
   * @param name in lower case, and without the extension of its compression
   * @param start its first characters after any white space, as far as they are ASCII
   * @param head its first bytes, as ISO 8859-1
   * @param hasColumns whether the user has named columns
   */
  record Clues(String name, String start, String head, boolean hasColumns) {}

  /**
   * What the user has said of a file.
   *
   * @param encoding null for UTF-8 or what a byte-order mark says
   * @param columns the two that hold the texts, or none
   */
  record Request(@Nullable Charset encoding, List<String> columns, Languages languages) {}
}
