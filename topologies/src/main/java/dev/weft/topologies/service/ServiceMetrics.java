package dev.weft.topologies.service;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.pipeline.Details;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.store.LiveModels;
import dev.weft.store.time.Time;
import dev.weft.topologies.inputs.RejectReason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The topology's meters. They count work done, so a replay after a crash counts again. */
public final class ServiceMetrics {
  private static final double[] SCORE_BUCKETS = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};

  private final MeterRegistry registry;
  private final Map<String, Timer> stages = new ConcurrentHashMap<>();
  private final Map<Languages, Output> outputs = new ConcurrentHashMap<>();
  private final Map<RejectReason, Counter> rejects = new EnumMap<>(RejectReason.class);
  final Activity activity;
  final Time time;
  private final MultiGauge modelAges;
  private final Counter held;

  public ServiceMetrics(MeterRegistry registry, Time time) {
    this.time = time;
    activity = new Activity(time::nanos);
    this.registry = registry;
    for (RejectReason reason : RejectReason.values()) {
      rejects.put(
          reason,
          Counter.builder("weft.pairs.rejected")
              .description("Records sent to rejected-pairs")
              .tag("reason", reason.code())
              .register(registry));
    }
    Gauge.builder("weft.pairs.waiting", activity::waiting)
        .description("Pairs that wait for a model")
        .register(registry);
    held =
        Counter.builder("weft.pairs.held")
            .description("Pairs that were held for a model to learn from")
            .register(registry);
    modelAges =
        MultiGauge.builder("weft.model.age")
            .baseUnit("seconds")
            .description("Time since the model in service was published")
            .register(registry);
  }

  void timed(String stage, long startedNanos) {
    stages
        .computeIfAbsent(
            stage,
            name ->
                Timer.builder("weft.stage")
                    .description("Time spent in a processor")
                    .tag("stage", name)
                    .register(registry))
        .record(time.nanos() - startedNanos, TimeUnit.NANOSECONDS);
  }

  void aligned(Details pair, AlignedPair result) {
    activity.aligned(pair.languages(), result);
    Output output = outputs.computeIfAbsent(pair.languages(), this::output);
    output.signs().look(pair);
    output.pairs().increment();
    output.scores().record(result.getScore());
  }

  private Output output(Languages languages) {
    Tags tags = Tags.of("languages", languages.toString());
    return new Output(
        Counter.builder("weft.pairs.aligned")
            .description("Records sent to aligned-pairs")
            .tags(tags)
            .register(registry),
        DistributionSummary.builder("weft.pair.score")
            .description("Pair scores")
            .tags(tags)
            .serviceLevelObjectives(SCORE_BUCKETS)
            .register(registry),
        new SignWatch(languages, registry, time));
  }

  void rejected(RejectReason reason) {
    requireNonNull(rejects.get(reason)).increment();
  }

  void held() {
    held.increment();
  }

  /** Labels the age gauges with the versions now in service. */
  void modelsChanged(LiveModels models) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    models
        .all()
        .forEach(
            (languages, serving) -> {
              Instant published = Instant.ofEpochMilli(serving.manifest().getPublishedAtMs());
              Tags tags =
                  Tags.of("languages", languages.toString(), "version", serving.model().version());
              rows.add(MultiGauge.Row.of(tags, () -> time.since(published).toSeconds()));
            });
    modelAges.register(rows);
  }

  private record Output(Counter pairs, DistributionSummary scores, SignWatch signs) {}
}
