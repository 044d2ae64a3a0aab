package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.WaitingPair;
import dev.weft.store.Coverage;
import dev.weft.store.LiveModels;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.inputs.Input;
import dev.weft.topologies.inputs.RejectReason;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Pins the model for all the stages of a pair, or lets the pair wait for one that knows it. */
final class PrepareProcessor implements Processor<byte[], byte[], byte[], InFlight> {
  private static final Duration DRAIN_INTERVAL = Duration.ofMillis(50);
  private static final Duration ASK_INTERVAL = Duration.ofSeconds(3);

  private final WeftTopology.Parts parts;
  private final WaitRules rules;
  private final Checks checks;
  private ProcessorContext<byte[], InFlight> context;
  private WaitingQueues forModel;
  private WaitingQueues forLearning;
  private ThreadBudget budget;
  private @Nullable Cancellable draining;

  private long askedAtMs;

  PrepareProcessor(WeftTopology.Parts parts) {
    this.parts = parts;
    rules = parts.waitRules();
    checks = new Checks(parts);
  }

  @Override
  public void init(ProcessorContext<byte[], InFlight> context) {
    this.context = context;
    budget = parts.commits().budget();
    KeyValueStore<String, WaitingPair> store = context.getStateStore(Cluster.WAITING_STORE);
    forModel = new WaitingQueues(store, WaitingQueues.FOR_A_MODEL, parts.metrics().activity);
    forLearning = new WaitingQueues(store, WaitingQueues.FOR_LEARNING, parts.metrics().activity);
    parts.models().awaitFirstLoad();
    waitingChanged();
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata origin = context.recordMetadata().orElseThrow();
    prepare(new Input(origin.topic(), origin.partition(), origin.offset(), record), this::admit);
    waitingChanged();
    commitIfDue();
  }

  /** The step gives nothing for a pair that now waits. */
  private void prepare(Input input, Function<InFlight.Decoded, Optional<InFlight>> step) {
    long started = parts.metrics().time.nanos();
    InFlight decoded = checks.decode(input);
    Optional<InFlight> next =
        decoded instanceof InFlight.Decoded pair ? step.apply(pair) : Optional.of(decoded);
    parts.metrics().timed(WeftTopology.PREPARE, started);
    next.ifPresent(value -> context.forward(input.record().withValue(value)));
  }

  private Optional<InFlight> admit(InFlight.Decoded pair) {
    Languages served = parts.models().served(pair.languages());
    LiveModels.Serving model = parts.models().get(served);
    // Once the thread must commit, the store takes the few pairs that Kafka Streams still hands
    // over, even if it is full.
    if (model != null && !budget.isSpent()) {
      return judge(pair, served, model);
    }
    LiveModels.Serving blank =
        budget.isSpent() ? null : rules.withEncoderAlone(served, pair.input());
    if (blank != null) {
      InFlight next = checks.start(pair, blank);
      if (!(next instanceof InFlight.Aligning aligning)
          || isFull()
          || !rules.mayWait(served, pair.input(), Duration.ZERO)
          || aligning.pending().needsNoCorpus()) {
        return Optional.of(next);
      }
    }
    if (checks.checkText(pair) instanceof InFlight.Rejected reject) {
      return Optional.of(reject);
    }
    if (model == null && isFull()) {
      parts.models().getForWaiting(served);
      return Optional.of(
          pair.reject(
              RejectReason.WAITING_STORE_FULL,
              "%s has no model at hand, and %d pairs of this partition wait already; publish a model or raise --max-waiting"
                  .formatted(pair.languages(), waiting())));
    }
    forModel.add(pair.languages(), pair.input());
    return Optional.empty();
  }

  private Optional<InFlight> judge(
      InFlight.Decoded pair, Languages served, LiveModels.Serving model) {
    InFlight next = checks.start(pair, model);
    long now = context.currentSystemTimeMs();
    if (next instanceof InFlight.Aligning aligning
        && rules.holds(served, pair.input(), model, aligning.unknownShare(), now)
        && !isFull()) {
      forLearning.add(served, pair.input().at(now));
      parts.metrics().held();
      return Optional.empty();
    }
    return Optional.of(next);
  }

  /** Nothing interrupts a punctuator, so it keeps to its share of the thread's time. */
  private void drain() {
    long now = context.currentSystemTimeMs();
    long deadline = parts.metrics().time.nanos() + budget.slice(this).toNanos();
    int released = 0;
    for (WaitingQueues lane : List.of(forLearning, forModel)) {
      for (Languages languages : lane.languages()) {
        while ((released == 0 || parts.metrics().time.nanos() - deadline < 0)
            && !budget.isSpent()
            && release(lane, languages, now)) {
          released++;
        }
      }
    }
    if (released == 0) {
      budget.done(this);
    }
    askAgainIfDue(now);
    waitingChanged();
    commitIfDue();
  }

  /** Releases the oldest pair of a queue, if it may leave. */
  private boolean release(WaitingQueues lane, Languages languages, long now) {
    Input input = lane.head(languages);
    if (input == null
        || (lane == forLearning
            && !rules.releases(languages, input, lane.newestOffset(languages), now))) {
      return false;
    }
    Languages served = rules.modelFor(languages, input);
    LiveModels.Serving model = parts.models().getForWaiting(served);
    if (model == null) {
      return false;
    }
    parts.commits().releasing(input.partition());
    boolean isSettled = lane == forLearning || served.equals(Coverage.STRAYS);
    prepare(
        input,
        pair -> isSettled ? Optional.of(checks.start(pair, model)) : judge(pair, served, model));
    lane.remove(languages);
    return true;
  }

  /** A job that has started since, or has taken a language pair over, has not heard of these. */
  private void askAgainIfDue(long now) {
    if (now - askedAtMs < ASK_INTERVAL.toMillis()) {
      return;
    }
    askedAtMs = now;
    int partition = context.taskId().partition();
    forLearning
        .languages()
        .forEach(languages -> rules.ask(languages, partition, forLearning.newestOffset(languages)));
    forModel.languages().stream()
        .filter(languages -> !parts.models().exists(parts.models().served(languages)))
        .forEach(languages -> rules.ask(languages, partition, forModel.newestOffset(languages)));
  }

  /** Under a long {@code commit.interval.ms} the thread would do nothing but put pairs off. */
  private void commitIfDue() {
    if (budget.isSpent()) {
      context.commit();
    }
  }

  private long waiting() {
    return forModel.size() + forLearning.size();
  }

  private boolean isFull() {
    return waiting() >= parts.limits().maxWaitingPairs();
  }

  /** Each punctuation asks for a commit, so there is a punctuator only while pairs wait. */
  private void waitingChanged() {

    if (waiting() > 0 && draining == null) {
      draining = context.schedule(DRAIN_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> drain());
    } else if (waiting() == 0) {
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

  @Override
  public void close() {
    stopDraining();
    // A task that failed to start has no queues.
    Stream.of(forModel, forLearning).filter(Objects::nonNull).forEach(WaitingQueues::close);
  }
}
