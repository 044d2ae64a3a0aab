package dev.weft.topologies.documents;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.Document;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.DocumentPair;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.topologies.inputs.Containment;
import dev.weft.topologies.inputs.Decoder;
import dev.weft.topologies.inputs.Input;
import dev.weft.topologies.inputs.RejectReason;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Decodes two documents, and splits them into sentences. */
final class SplitProcessor extends ContextualProcessor<byte[], byte[], byte[], Underway> {
  private final Decoder<DocumentPair> decoder;

  SplitProcessor(DocumentTopology.Parts parts) {
    decoder = new Decoder<>(parts.serdes().documentPair().deserializer(), parts.registry());
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata origin = context().recordMetadata().orElseThrow();
    Input input = new Input(origin.topic(), origin.partition(), origin.offset(), record);
    Underway next =
        Containment.attempt(
            DocumentTopology.SPLIT,
            input,
            () ->
                decoder.read(
                    input,
                    value -> split(input, value),
                    (reason, detail) -> new Underway.Rejected(input, null, reason, detail)),
            fault -> new Underway.Rejected(input, null, RejectReason.INTERNAL_ERROR, fault));
    context().forward(record.withValue(next));
  }

  private static Underway split(Input input, DocumentPair record) {
    if (record.getId().isEmpty()) {
      record.setId(input.partition() + "-" + input.offset());
    }
    RejectReason reason = RejectReason.INVALID_LANGUAGE;
    try {
      Languages languages = DocumentRecords.languagesOf(record);
      reason = RejectReason.INVALID_DOCUMENT;
      Bitext documents = DocumentRecords.toBitext(record, languages);
      Underway.Split split = new Underway.Split(input, record, languages, documents);
      return DocumentRecords.emptySide(documents)
          .<Underway>map(why -> split.reject(RejectReason.EMPTY_SIDE, why))
          .orElse(split);
    } catch (IllegalArgumentException e) {
      return new Underway.Rejected(
          input,
          record.getId(),
          e instanceof Document.TooLargeException ? RejectReason.TOO_LONG : reason,
          String.valueOf(e.getMessage()));
    }
  }
}
