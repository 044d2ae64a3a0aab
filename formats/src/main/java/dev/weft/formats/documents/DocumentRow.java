package dev.weft.formats.documents;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.DocumentPair;
import dev.weft.records.documents.DocumentRecords;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Two documents of an input, or what should have been two.
 *
 * @param place its files, or its file and line, for messages
 * @param record makes what is sent, but for its languages. Avro takes half a second to start.
 * @param split throws {@link IllegalArgumentException} for a document that cannot be read
 * @param problem why it cannot be used, if the reader can tell; the message names the place
 */
public record DocumentRow(
    String place,
    String id,
    Languages languages,
    Map<String, String> metadata,
    Supplier<DocumentPair> record,
    Function<Languages, Bitext> split,
    @Nullable String problem) {
  static DocumentRow of(String place, DocumentPair record) {
    try {
      return of(place, record, DocumentRecords.languagesOf(record), null);
    } catch (IllegalArgumentException e) {
      return unusable(place, record.getId(), place + ": " + e.getMessage());
    }
  }

  private static DocumentRow of(
      String place, DocumentPair record, Languages stated, @Nullable String problem) {
    return new DocumentRow(
        place,
        record.getId(),
        stated,
        record.getMetadata(),
        () -> record,
        languages -> DocumentRecords.toBitext(record, languages),
        problem);
  }

  static DocumentRow unusable(String place, String id, String message) {
    return of(place, blank(id), Languages.UNKNOWN, message);
  }

  static DocumentPair blank(String id) {
    return new DocumentPair(
        id, Languages.UNDETERMINED, Languages.UNDETERMINED, "", "", "", "", Map.of());
  }

  DocumentRow with(Languages changed) {
    return new DocumentRow(place, id, changed, metadata, record, split, problem);
  }

  public DocumentPair toRecord() {
    DocumentPair made = record.get();
    made.setSourceLang(languages.source());
    made.setTargetLang(languages.target());
    return made;
  }
}
