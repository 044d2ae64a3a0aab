package dev.weft.formats.documents;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.DocumentPair;
import dev.weft.records.documents.DocumentRecords;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Two documents of an input, or what should have been two.
 *
 * @param place its files, or its file and line, for messages
 * @param split throws {@link IllegalArgumentException} for a document that cannot be read
 * @param problem why it cannot be used, if the reader can tell; the message names the place
 */
public record DocumentRow(
    String place,
    DocumentPair record,
    Function<Languages, Bitext> split,
    @Nullable String problem) {
  static DocumentRow of(String place, DocumentPair record) {
    return new DocumentRow(
        place, record, languages -> DocumentRecords.toBitext(record, languages), null);
  }

  static DocumentRow unusable(String place, String id, String message) {
    DocumentPair empty = blank(id);
    return new DocumentRow(
        place, empty, languages -> DocumentRecords.toBitext(empty, languages), message);
  }

  static DocumentPair blank(String id) {
    return new DocumentPair(
        id, Languages.UNDETERMINED, Languages.UNDETERMINED, "", "", "", "", Map.of());
  }
}
