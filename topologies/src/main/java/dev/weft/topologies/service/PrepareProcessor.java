package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.Internals;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import dev.weft.records.PairRecords;
import dev.weft.schemas.UndecodableException;
import dev.weft.store.VersionedModel;
import dev.weft.topologies.cluster.Cluster;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Decodes and checks a record, and pins the model for all its stages or lets it wait for one. */
final class PrepareProcessor implements Processor<byte[], byte[], byte[], InFlight> {
  private static final Duration DRAIN_INTERVAL = Duration.ofMillis(50);

  private final WeftTopology.Parts parts;
  private final Deserializer<SentencePair> pairs;
  private ProcessorContext<byte[], InFlight> context;
  private WaitingQueues waiting;
  private ThreadBudget budget;
  private @Nullable Cancellable draining;
  private long reportedWaiting;

  PrepareProcessor(WeftTopology.Parts parts) {
    this.parts = parts;
    pairs = parts.serdes().sentencePair().deserializer();
  }

  @Override
  public void init(ProcessorContext<byte[], InFlight> context) {
    this.context = context;
    budget = parts.commits().budget();
    waiting = new WaitingQueues(context.getStateStore(Cluster.WAITING_STORE));
    parts.models().awaitFirstLoad();
    waitingChanged();
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata origin = context.recordMetadata().orElseThrow();
    admit(new Input(origin.topic(), origin.partition(), origin.offset(), record), true);
    commitIfDue();
  }

  /** Nothing interrupts a punctuator, so it keeps to its share of the thread's time. */
  private void drain() {
    List<Languages> served = waiting.languages().stream().filter(this::hasModel).toList();
    if (served.isEmpty()) {
      budget.done(this);
      return;
    }
    long deadline = System.nanoTime() + budget.slice(this).toNanos();
    boolean inTime = true;
    for (Languages languages : served) {
      while (inTime
          && !budget.isSpent()
          && hasModel(languages)
          && waiting.release(languages, this::release)) {
        inTime = System.nanoTime() - deadline < 0;
      }
    }
    waitingChanged();
    commitIfDue();
  }

  /** Under a long {@code commit.interval.ms} the thread would do nothing but put pairs off. */
  private void commitIfDue() {
    if (budget.isSpent()) {
      context.commit();
    }
  }

  private boolean hasModel(Languages languages) {
    return parts.models().get(languages) != null;
  }

  private void release(Input input) {
    parts.commits().releasing(context.taskId().partition());
    admit(input, false);
  }

  private void admit(Input input, boolean isNew) {
    long started = System.nanoTime();
    InFlight next = prepare(input, isNew);
    parts.metrics().timed(WeftTopology.PREPARE, started);
    if (next != null) {
      context.forward(input.record().withValue(next));
    }
  }

  /** Null if the pair now waits. */
  private @Nullable InFlight prepare(Input input, boolean isNew) {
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
              .call(() -> pairs.deserialize(input.topic(), input.record().headers(), value)),
          isNew);
    } catch (UndecodableException e) {
      RejectReason reason =
          e.isUnknownSchema() ? RejectReason.UNKNOWN_SCHEMA : RejectReason.UNDECODABLE;
      return new InFlight.Rejected(input, null, reason, String.valueOf(e.getMessage()));
    }
  }

  private @Nullable InFlight prepare(Input input, SentencePair record, boolean isNew) {
    Languages languages;
    try {
      languages = PairRecords.languagesOf(record);
    } catch (IllegalArgumentException e) {
      return new InFlight.Rejected(
          input, record.getId(), RejectReason.INVALID_LANGUAGE, String.valueOf(e.getMessage()));
    }
    Pair pair = PairRecords.toPair(record);
    VersionedModel model = parts.models().get(languages);
    boolean isFull = isNew && waiting.size() >= parts.limits().maxWaitingPairs();
    // Once the thread must commit, the store takes the pairs that Kafka Streams still hands over.
    boolean putOff = isNew && !isFull && budget.isSpent();
    try {
      if (model != null && !putOff) {
        return new InFlight.Aligning(
            input,
            record,
            model.version(),
            Internals.start(model.model(), pair, parts.limits().maxTokens()));
      }
      Internals.requireUsableText(pair, parts.limits().maxTokens());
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
    if (isFull) {
      String detail =
          "%s has no model, and %d pairs of this partition wait already; publish a model or raise --max-waiting"
              .formatted(languages, waiting.size());
      return new InFlight.Rejected(input, record.getId(), RejectReason.WAITING_STORE_FULL, detail);
    }
    waiting.add(languages, input);
    waitingChanged();
    return null;
  }

  /** Each punctuation asks for a commit, so there is a punctuator only while pairs wait. */
  private void waitingChanged() {
    reportWaiting(waiting.size());
    if (waiting.size() > 0 && draining == null) {
      draining = context.schedule(DRAIN_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> drain());
    } else if (waiting.size() == 0 && draining != null) {
      stopDraining();
    }
  }

  private void stopDraining() {
    if (draining != null) {
      draining.cancel();
      draining = null;
      budget.done(this);
    }
  }

  private void reportWaiting(long size) {
    parts.metrics().waitingChanged(size - reportedWaiting);
    reportedWaiting = size;
  }

  @Override
  public void close() {
    stopDraining();
    reportWaiting(0);
  }
}
