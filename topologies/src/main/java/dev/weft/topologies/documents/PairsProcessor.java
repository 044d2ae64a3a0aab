package dev.weft.topologies.documents;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.avro.SentencePair;
import dev.weft.records.documents.DocumentRecords;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.inputs.Containment;
import dev.weft.topologies.inputs.Input;
import dev.weft.topologies.inputs.RejectReason;
import dev.weft.topologies.inputs.Rejects;
import io.micrometer.core.instrument.Counter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Writes all the pairs of two documents or their one reject, and has that committed at once. */
final class PairsProcessor extends ContextualProcessor<byte[], Underway, byte[], byte[]> {
  /** What one transaction surely writes in time. Each pair has a copy of the metadata. */
  private static final long MAX_BYTES = 32 << 20;

  private final DocumentTopology.Parts parts;
  private final Serializer<SentencePair> serializer;
  private final Rejects rejects;

  PairsProcessor(DocumentTopology.Parts parts) {
    this.parts = parts;
    serializer = parts.serdes().sentencePair().serializer();
    rejects = new Rejects(parts.topics(), parts.serdes(), parts.registry());
  }

  @Override
  public void process(Record<byte[], Underway> record) {
    List<Record<byte[], byte[]>> pairs = new ArrayList<>();
    Underway done =
        record.value() instanceof Underway.Paired paired
            ? Containment.attempt(
                DocumentTopology.EMIT,
                paired.split().input(),
                () -> encode(paired, pairs),
                fault -> paired.split().reject(RejectReason.INTERNAL_ERROR, fault))
            : record.value();
    long now = context().currentSystemTimeMs();
    if (done instanceof Underway.Rejected reject) {
      context()
          .forward(
              rejects.of(reject.input(), reject.id(), reject.reason(), reject.detail(), now),
              DocumentTopology.REJECTED_SINK);
    } else {
      pairs.forEach(
          pair -> context().forward(pair.withTimestamp(now), DocumentTopology.PAIRS_SINK));
    }
    Counter.builder("weft.documents")
        .description("Pairs of documents, by what came of them")
        .tag("result", done instanceof Underway.Rejected reject ? reject.reason().code() : "paired")
        .register(parts.meters())
        .increment();
    context().commit();
  }

  /** The same documents, once their pairs are in the list; or their reject. */
  private Underway encode(Underway.Paired paired, List<Record<byte[], byte[]>> pairs) {
    Underway.Split split = paired.split();
    Input input = split.input();
    Iterator<SentencePair> all =
        DocumentRecords.toPairs(
                split.record().getId(),
                split.languages(),
                split.record().getMetadata(),
                paired.result())
            .iterator();
    for (long total = 0; all.hasNext(); ) {
      SentencePair pair = all.next();
      pair.setSourceTokens(tokens(pair.getSource()));
      pair.setTargetTokens(tokens(pair.getTarget()));
      Headers headers = input.passingHeaders();
      if (input.refusesToWait()) {
        headers.add(Cluster.NO_WAIT_HEADER, new byte[0]);
      }
      byte[] value =
          parts
              .registry()
              .call(() -> serializer.serialize(parts.topics().sentencePairs(), headers, pair));
      long size = Cluster.sizeOf(input.record().key(), value, headers);
      total += size;
      if (size > Cluster.MAX_STORED_BYTES || total > MAX_BYTES) {
        return split.reject(
            RejectReason.RESULT_TOO_LARGE,
            "its pairs take over %d bytes, or one of them over %d; each has a copy of the key, the headers and the metadata"
                .formatted(MAX_BYTES, Cluster.MAX_STORED_BYTES));
      }
      pairs.add(new Record<>(input.record().key(), value, 0, headers));
    }
    return paired;
  }

  /** The text is raw, whatever the model was trained on. One token too many gets it rejected. */
  private static List<String> tokens(String text) {
    List<String> tokens = Tokenizer.ICU.split(text).asList();
    return tokens.subList(0, Math.min(tokens.size(), Aligner.MAX_TOKENS + 1));
  }
}
