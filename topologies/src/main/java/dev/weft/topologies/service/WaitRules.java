package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.store.Coverage;
import dev.weft.store.LiveModels;
import dev.weft.topologies.cluster.RoundRequest;
import dev.weft.topologies.inputs.Input;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** When a pair waits for a model to learn from it, and when it leaves. Thread-safe. */
public final class WaitRules {
  /** Time for a job that has stopped to be started again. */
  private static final Duration JOB_GRACE = Duration.ofSeconds(15);

  private final Duration maxWait;
  private final ModelLoader models;
  private final Coverages coverages;
  private final Jobs jobs;
  private final Map<Languages, Drift> drifts = new ConcurrentHashMap<>();

  public WaitRules(Duration maxWait, ModelLoader models, Coverages coverages, Jobs jobs) {
    this.maxWait = maxWait;
    this.models = models;
    this.coverages = coverages;
    this.jobs = jobs;
  }

  /** Judges a pair. One that is known too poorly asks for a round, even if it may not wait. */
  boolean holds(
      Languages languages, Input input, LiveModels.Serving model, float unknownShare, long nowMs) {
    if (input.refusesToWait()
        || isLearnt(languages, input)
        || !driftOf(languages)
            .isPoorlyKnown(
                unknownShare,
                model.expectedUnknownShare(),
                model.manifest().getTrainingPairs(),
                nowMs)) {
      return false;
    }
    ask(languages, input.partition(), input.offset());
    return !maxWait.isZero()
        && !model.model().model().needsNoCorpus()
        && jobs.hasRun(languages, Duration.ZERO);
  }

  /** Whether a pair that is held may leave, given the offset of the newest one behind it. */
  boolean releases(Languages languages, Input pair, long newest, long nowMs) {
    return nowMs - pair.record().timestamp() >= maxWait.toMillis()
        || isLearntOnceLoaded(languages, pair, newest)
        || !jobs.hasRun(languages, JOB_GRACE);
  }

  /**
   * The model may have made room for another since the pair was held. While it is being outgrown,
   * the pair also waits for those behind it.
   */
  private boolean isLearntOnceLoaded(Languages languages, Input pair, long newest) {
    if (!coverages.covers(languages, pair.partition(), pair.offset())) {
      return false;
    }
    LiveModels.Serving model = models.getForWaiting(languages);
    return model != null
        && (!driftOf(languages).outgrows(model.manifest().getTrainingPairs())
            || coverages.covers(languages, pair.partition(), newest))
        && models.isCurrent(languages);
  }

  private Drift driftOf(Languages languages) {
    return drifts.computeIfAbsent(languages, key -> new Drift());
  }

  /** A catalog comes before the coverage that follows from it, so the order of these matters. */
  private boolean isLearnt(Languages languages, Input pair) {
    return coverages.covers(languages, pair.partition(), pair.offset())
        && models.isCurrent(languages);
  }

  /** The languages whose model aligns a pair. */
  Languages modelFor(Languages languages, Input pair) {
    Languages served = models.served(languages);
    if (models.exists(served)) {
      return served;
    }
    if (coverages.isStray(languages, pair.partition(), pair.offset())) {
      return Coverage.STRAYS;
    }
    return withEncoderAlone(served, pair) != null && !mayWait(served, pair, JOB_GRACE)
        ? Coverage.STRAYS
        : served;
  }

  /**
   * The model that answers a language pair with none of its own at once, if any. It asks for one.
   */
  LiveModels.@Nullable Serving withEncoderAlone(Languages served, Input pair) {
    LiveModels.Serving blank = models.isListed(served) ? null : models.forAnyLanguages();
    if (blank != null) {
      ask(served, pair.partition(), pair.offset());
    }
    return blank;
  }

  /** Whether a job is there to make a model for a pair that an encoder cannot align well. */
  boolean mayWait(Languages served, Input pair, Duration grace) {
    return !maxWait.isZero() && !pair.refusesToWait() && jobs.hasRun(served, grace);
  }

  /** Asks for a round that covers a pair. */
  void ask(Languages languages, int partition, long offset) {
    jobs.ask(new RoundRequest(languages, partition, offset, maxWait));
  }
}
