package dev.weft.records.documents;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.Group;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.DocumentPair;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Converts between the record of two documents, the engine's values, and the records of pairs. */
public final class DocumentRecords {
  /** The field of a pair that has the id of its documents. */
  public static final String DOCUMENT = "document";

  /** The field that says how many pairs those gave. */
  public static final String PAIRS = "documentPairs";

  /** The field that has the score of its group. */
  public static final String SCORE = "groupScore";

  /** What to tell of two documents in which no sentence has a partner. */
  public static final String NO_TRANSLATION =
      "the documents are no translations of each other, as far as their words and lengths show";

  private DocumentRecords() {}

  /** Says so if a document has no text. */
  public static Optional<String> emptySide(Bitext documents) {
    return Optional.of(
            "the %s document has no text"
                .formatted(documents.source().length() == 0 ? "source" : "target"))
        .filter(why -> documents.source().length() == 0 || documents.target().length() == 0);
  }

  /** Throws {@link IllegalArgumentException} if a tag is malformed. */
  public static Languages languagesOf(DocumentPair record) {
    return new Languages(record.getSourceLang(), record.getTargetLang());
  }

  /** Splits both; throws {@link IllegalArgumentException} for one that cannot be read. */
  public static Bitext toBitext(DocumentPair record, Languages languages) {
    return new Bitext(
        TextFormat.of(record.getSourceFormat(), record.getSource())
            .read(record.getSource(), languages.source()),
        TextFormat.of(record.getTargetFormat(), record.getTarget())
            .read(record.getTarget(), languages.target()));
  }

  /** What leads from a group back to its documents: the numbers and offsets of each side it has. */
  public static Map<String, Object> placeOf(Group group, Bitext documents) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(SCORE, Math.round(group.score() * 1e4) / 1e4);
    addSide("source", group.source(), documents.source(), fields);
    addSide("target", group.target(), documents.target(), fields);
    return fields;
  }

  private static void addSide(
      String side, List<Integer> numbers, Document document, Map<String, Object> fields) {
    fields.put(side + "Sentences", numbers);
    if (!numbers.isEmpty()) {
      fields.put(side + "Start", document.sentences().get(numbers.get(0)).start());
      fields.put(side + "End", document.sentences().get(numbers.get(numbers.size() - 1)).end());
    }
  }

  /** The id of a document's pair, by its number from 1. */
  public static String idOfPair(String document, int number) {
    return document + "#" + number;
  }

  /** That number again. */
  public static int numberOfPair(String id) {
    return Integer.parseInt(id.substring(id.lastIndexOf('#') + 1));
  }

  /** The pairs, each made when it is asked for. They have the metadata of their documents too. */
  public static Stream<SentencePair> toPairs(
      String id, Languages languages, Map<String, String> metadata, SentenceAlignment result) {
    List<Group> pairs = result.pairs();
    return Stream.iterate(0, n -> n < pairs.size(), n -> n + 1)
        .map(
            n -> {
              Group group = pairs.get(n);
              Map<String, String> fields = new LinkedHashMap<>(metadata);
              fields.put(DOCUMENT, id);
              fields.put(PAIRS, String.valueOf(pairs.size()));
              placeOf(group, result.documents())
                  .forEach((name, value) -> fields.put(name, value.toString().replace(" ", "")));
              return PairRecords.toRecord(
                  idOfPair(id, n + 1),
                  languages,
                  Pair.of(result.source(group), result.target(group)),
                  fields);
            });
  }
}
