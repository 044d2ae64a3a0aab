package dev.weft.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.pipeline.SentenceAligner;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.DocumentPair;
import dev.weft.formats.documents.Aligned;
import dev.weft.formats.documents.GroupFormat;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.schemas.JsonRecords;
import dev.weft.store.VersionedModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Pairs the sentences of the two documents in a request. Thread-safe. */
record DocumentAnswers(ServedModels models, Turns turns) {
  /** Of the words and their counts, and with an encoder of their vectors. */
  private static final int HEAP_PER_CHAR = 400;

  byte[] to(byte[] body, Deadline deadline, Consumer<Runnable> whenSent)
      throws InterruptedException {
    Batch request = new Batch(body);
    if (request.isArray()) {
      throw new Refusal(400, "invalid_record", "send one pair of documents in each request");
    }
    Room.Share share = turns.admit(request, deadline, whenSent);
    DocumentPair record = refusing(400, "invalid_record", () -> JsonRecords.documentPair(body));
    Languages languages =
        refusing(400, "invalid_record", () -> DocumentRecords.languagesOf(record));
    Bitext documents =
        refusing(422, "invalid_document", () -> DocumentRecords.toBitext(record, languages));
    requireFit(documents);
    Optional<VersionedModel> model = new ModelChoice(models, deadline).ifAny(languages);
    long heapBytes =
        (long) HEAP_PER_CHAR * (documents.source().length() + documents.target().length());
    turns.require(heapBytes, "the pair of documents");
    SentenceAligner plain = SentenceAligner.create().progress(until(deadline));
    SentenceAlignment result =
        turns.take(
            heapBytes,
            deadline,
            () ->
                model
                    .map(one -> plain.model(one.model()))
                    .orElse(plain)
                    .align(documents.source(), documents.target()));
    byte[] answer =
        GroupFormat.asOneObject(
                new Aligned(record.getId(), languages, record.getMetadata(), result))
            .getBytes(UTF_8);
    share.shrinkTo(answer.length);
    return answer;
  }

  private static <T> T refusing(int status, String code, Supplier<T> step) {
    try {
      return step.get();
    } catch (Document.TooLargeException e) {
      throw new Refusal(413, "too_much_work", e.getMessage());
    } catch (IllegalArgumentException e) {
      throw new Refusal(status, code, e.getMessage());
    }
  }

  private static void requireFit(Bitext documents) {
    DocumentRecords.emptySide(documents)
        .ifPresent(
            why -> {
              throw new Refusal(422, "empty_side", why);
            });
    for (Document document : List.of(documents.source(), documents.target())) {
      if (document.sentences().size() > ApiLimits.SENTENCES
          || document.length() > ApiLimits.DOCUMENT_CHARS) {
        throw new Refusal(
            413,
            "too_much_work",
            "a document is over the limit of %d sentences or %d characters of text; send it in chapters, or use weft sentences"
                .formatted(ApiLimits.SENTENCES, ApiLimits.DOCUMENT_CHARS));
      }
    }
  }

  private static Progress until(Deadline deadline) {
    return new Progress() {
      @Override
      public void advance(long units) {
        if (deadline.nanosLeft() <= 0) {
          throw deadline.missed();
        }
      }
    };
  }
}
