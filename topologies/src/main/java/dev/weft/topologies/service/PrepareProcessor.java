package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.PreparedPair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.schemas.UndecodableException;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.records.PairRecords;
import java.time.Duration;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Decodes and checks a record, and pins the model for all its stages or lets it wait for one. */
final class PrepareProcessor implements Processor<byte[], byte[], byte[], InFlight> {
  private static final Duration DRAIN_INTERVAL = Duration.ofMillis(50);

  /** Nothing interrupts a punctuator, and it runs inside a transaction that times out. */
  private static final Duration DRAIN_SLICE = Duration.ofMillis(200);

  private final WeftTopology.Parts parts;
  private final Deserializer<SentencePair> pairs;
  private ProcessorContext<byte[], InFlight> context;
  private WaitingQueues waiting;
  private long reportedWaiting;

  PrepareProcessor(WeftTopology.Parts parts) {
    this.parts = parts;
    pairs = parts.serdes().sentencePair().deserializer();
  }

  @Override
  public void init(ProcessorContext<byte[], InFlight> context) {
    this.context = context;
    waiting = new WaitingQueues(context.getStateStore(WeftTopology.WAITING_STORE));
    reportWaiting(waiting.size());
    parts.models().awaitFirstLoad();
    context.schedule(DRAIN_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> drain());
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata origin = context.recordMetadata().orElseThrow();
    admit(new Input(origin.topic(), origin.partition(), origin.offset(), record));
  }

  private void drain() {
    long deadline = System.nanoTime() + DRAIN_SLICE.toNanos();
    for (Languages languages : waiting.languages()) {
      boolean more = true;
      while (more && parts.models().get(languages) != null && System.nanoTime() < deadline) {
        more = waiting.release(languages, this::admit);
      }
    }
    reportWaiting(waiting.size());
  }

  private void admit(Input input) {
    long started = System.nanoTime();
    InFlight next = prepare(input);
    parts.metrics().timed(WeftTopology.PREPARE, started);
    if (next != null) {
      context.forward(input.record().withValue(next));
    }
  }

  /** Null if the pair now waits. */
  private @Nullable InFlight prepare(Input input) {
    byte[] value = input.record().value();
    if (value == null) {
      return new InFlight.Rejected(input, null, RejectReason.NULL_VALUE, "the record has no value");
    }
    if (input.sizeWith(value) > WeftTopology.MAX_INPUT_BYTES) {
      String detail =
          "the record has %d bytes, over the limit of %d"
              .formatted(input.sizeWith(value), WeftTopology.MAX_INPUT_BYTES);
      return new InFlight.Rejected(input, null, RejectReason.RECORD_TOO_LARGE, detail);
    }
    try {
      return prepare(
          input,
          parts
              .registry()
              .call(() -> pairs.deserialize(input.topic(), input.record().headers(), value)));
    } catch (UndecodableException e) {
      RejectReason reason =
          e.isUnknownSchema() ? RejectReason.UNKNOWN_SCHEMA : RejectReason.UNDECODABLE;
      return new InFlight.Rejected(input, null, reason, String.valueOf(e.getMessage()));
    }
  }

  private @Nullable InFlight prepare(Input input, SentencePair record) {
    Languages languages;
    try {
      languages = PairRecords.languagesOf(record);
    } catch (IllegalArgumentException e) {
      return new InFlight.Rejected(
          input, record.getId(), RejectReason.INVALID_LANGUAGE, String.valueOf(e.getMessage()));
    }
    Pair pair = PairRecords.toPair(record);
    VersionedModel model = parts.models().get(languages);
    try {
      if (model != null) {
        return new InFlight.Aligning(
            input, record, model.version(), model.model().start(pair, parts.limits().maxTokens()));
      }
      PreparedPair.requireUsableText(pair, parts.limits().maxTokens());
    } catch (InvalidPairException e) {
      return new InFlight.Rejected(
          input, record.getId(), RejectReason.of(e), String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return new InFlight.Rejected(
          input,
          record.getId(),
          RejectReason.INTERNAL_ERROR,
          StageProcessor.report(WeftTopology.PREPARE, input, e));
    }
    if (waiting.size() >= parts.limits().maxWaitingPairs()) {
      String detail =
          "%s has no model, and %d pairs of this partition wait already; publish a model or raise --max-waiting"
              .formatted(languages, waiting.size());
      return new InFlight.Rejected(input, record.getId(), RejectReason.WAITING_STORE_FULL, detail);
    }
    waiting.add(languages, input);
    reportWaiting(waiting.size());
    return null;
  }

  private void reportWaiting(long size) {
    parts.metrics().waitingChanged(size - reportedWaiting);
    reportedWaiting = size;
  }

  @Override
  public void close() {
    reportWaiting(0);
  }
}
