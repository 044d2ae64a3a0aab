package dev.weft.topologies.documents;

import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.topologies.inputs.Containment;
import dev.weft.topologies.inputs.RejectReason;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Finds the groups of two documents, with the live model of their languages if there is one. */
final class PairingProcessor extends ContextualProcessor<byte[], Underway, byte[], Underway> {
  private final Aligners aligners;

  PairingProcessor(Aligners aligners) {
    this.aligners = aligners;
  }

  @Override
  public void process(Record<byte[], Underway> record) {
    Underway next =
        record.value() instanceof Underway.Split split
            ? Containment.attempt(
                DocumentTopology.PAIR,
                split.input(),
                () -> pair(split),
                fault -> split.reject(RejectReason.INTERNAL_ERROR, fault))
            : record.value();
    context().forward(record.withValue(next));
  }

  private Underway pair(Underway.Split split) {
    SentenceAlignment result =
        aligners
            .of(split.languages())
            .align(split.documents().source(), split.documents().target());
    return result.isTranslation()
        ? new Underway.Paired(split, result)
        : split.reject(RejectReason.NO_TRANSLATION, DocumentRecords.NO_TRANSLATION);
  }
}
