package dev.weft.formats.documents;

import dev.weft.alignment.documents.Document;
import dev.weft.formats.archives.Archive;
import dev.weft.formats.text.Compression;
import dev.weft.formats.text.FileKinds;
import dev.weft.formats.text.InputFile;
import dev.weft.records.documents.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds of a document.
 *
 * @param text what offsets point into, with LF for each line end
 * @param split gives its sentences, for a language
 */
record Content(String text, TextFormat format, Function<String, Document> split) {
  private static final String READABLE = "Weft reads plain text, Markdown, HTML and .docx";

  /** No encoding takes more for the longest document. */
  private static final int MAX_BYTES = 4 * Document.MAX_CHARS;

  /** The file must be no pipe. A format that is not given is told by its name or its start. */
  static Content of(InputFile file, @Nullable Charset encoding, @Nullable TextFormat given)
      throws IOException {
    if (Archive.isZip(file.head())) {
      Map<String, InputFile> members = Archive.members(file);
      if (WordText.isIn(members)) {
        return WordText.read(file.name(), members);
      }
    }
    String name = Compression.plainName(file.name());
    requireText(file, name, encoding, given != null);
    byte[] bytes;
    try (InputStream in = file.open()) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new IOException(
          file.name()
              + ": "
              + new Document.TooLargeException(Document.MAX_CHARS, "characters").getMessage());
    }
    String text =
        Decoding.of(bytes, file.name(), encoding).replace("\r\n", "\n").replace('\r', '\n');
    TextFormat format =
        given != null
            ? given
            : name.matches(".*\\.(md|markdown)")
                ? TextFormat.MARKDOWN
                : name.matches(".*\\.x?html?") ? TextFormat.HTML : TextFormat.of("", text);
    if (given == null && format == TextFormat.TEXT && text.stripLeading().startsWith("<?xml")) {
      throw new IOException(
          file.name() + ": is XML; " + READABLE + ", so convert it, or try --document-format html");
    }
    return new Content(text, format, language -> format.read(text, language));
  }

  private static void requireText(
      InputFile file, String name, @Nullable Charset encoding, boolean isVouchedFor)
      throws IOException {
    Optional<String> kind = FileKinds.unlessText(file, Decoding.ofStart(file.head(), encoding));
    if (kind.isPresent()) {
      throw new IOException(
          "%s: is %s; %s, so convert it first, as %s does"
              .formatted(
                  file.name(),
                  kind.get(),
                  READABLE,
                  kind.get().contains("pdf") ? "pdftotext" : "LibreOffice or pandoc"));
    }
    if (!isVouchedFor && name.matches(".*\\.(tmx|xlf|xliff|po)")) {
      throw new IOException(
          file.name() + ": has its sentences in pairs already; give it to weft align -i");
    }
    if (!isVouchedFor && name.matches(".*\\.(tex|srt|vtt|jsonl?)")) {
      throw new IOException(
          "%s: is a .%s file; %s, so convert it first, or give --document-format text to read it as it stands"
              .formatted(file.name(), name.substring(name.lastIndexOf('.') + 1), READABLE));
    }
  }
}
