package dev.weft.topologies.retraining;

import dev.weft.avro.ModelManifest;
import dev.weft.topologies.cluster.RoundRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;

/** What to do about one language pair. docs/learning.md has these rules in words. */
enum Plan {
  /** No round is due. */
  WAIT,
  /** The interval is over, but too little is new. */
  SKIP,
  /** It has too few pairs for a model of its own. */
  STRAY,
  /**
   * A round is due. Look at the live model and plan again, or train a first one if none is usable.
   */
  LOOK,

  /** Add the backlog to the live model. */
  UPDATE,
  /** Train from nothing, and update if that is worse. */
  RETRAIN,
  /** Train from nothing, or leave the live model as it is. */
  REPLACE;

  /** Pauses in the input: before a first model, without which nothing comes out, and later. */
  private static final Duration FIRST_QUIET = Duration.ofSeconds(2);

  private static final Duration QUIET = Duration.ofSeconds(10);
  private static final Duration GATHER = Duration.ofSeconds(30);

  /** About as many pairs as one round takes. */
  private static final int PLENTY = 100_000;

  /** Every instance loads each new version, so a larger model changes less often. */
  private static final long BYTES_PER_SECOND = 4 << 20;

  /** Up to this size a model is trained anew whenever its sample has grown by a share. */
  private static final long SMALL_MODEL_PAIRS = 64_000;

  private static final double GROWTH = 0.2;

  /** Pairs wait because their words are new, and an update learns those less well. */
  private static final double GROWTH_WHILE_PAIRS_WAIT = 0.05;

  /**
   * Up to this size it is in every round: that takes seconds, and updates lose most on little text.
   */
  static final long TINY_SAMPLE_PAIRS = 10_000;

  /** It reads no clock and no store. */
  static Plan of(LanguageState state, RoundRules rules, Instant now) {
    Backlog backlog = state.backlog();
    boolean isWatching = rules.occasion() == RoundRules.Occasion.WATCHING;
    if (isWatching && !isDue(state, rules, now)) {
      return WAIT;
    }
    if (backlog.model() == null && backlog.extent().size() < rules.fewestPairs()) {
      return STRAY;
    }
    boolean maySkip =
        isWatching
            ? state.past().neededSince() == null
            : rules.occasion() == RoundRules.Occasion.ASKED;
    if (maySkip
        && backlog.model() != null
        && (backlog.pairs() == 0
            || backlog.pairs() < rules.minNewShare() * backlog.extent().size())) {
      return SKIP;
    }
    LanguageState.Live live = state.live();
    if (live == null) {
      return LOOK;
    }
    if (rules.occasion() == RoundRules.Occasion.ASKED_ANEW) {
      return REPLACE;
    }
    return live.offered() >= 2 * live.lostAt() && gainsByRetraining(live, state, rules)
        ? RETRAIN
        : UPDATE;
  }

  /** Whether a round should not wait for the interval. */
  static boolean isNeeded(Backlog backlog, List<RoundRequest> requests) {
    ModelManifest model = backlog.model();
    return backlog.pairs() > 0
        && (model == null
            || !requests.isEmpty()
            || backlog.pairs() >= Math.min(PLENTY, model.getTrainingPairs()));
  }

  private static boolean isDue(LanguageState state, RoundRules rules, Instant now) {
    LanguageState.Past past = state.past();
    Instant neededSince = past.neededSince();
    boolean intervalIsOver =
        (neededSince != null || state.backlog().model() != null)
            && !now.isBefore(past.lastRound().plus(rules.interval()));
    return !now.isBefore(past.notBefore())
        && (intervalIsOver || (neededSince != null && isRipe(state, neededSince, now)));
  }

  /**
   * A round that is needed starts when the input pauses or has gathered for a while, as the pairs
   * that it releases gain from all that it learns.
   */
  private static boolean isRipe(LanguageState state, Instant neededSince, Instant now) {
    // The rest of a pair's wait is for the round, and for those of other language pairs.
    Duration gather =
        state.requests().stream()
            .map(request -> request.maxWait().dividedBy(4))
            .filter(time -> !time.isZero())
            .reduce(GATHER, BinaryOperator.minBy(Comparator.naturalOrder()));
    ModelManifest model = state.backlog().model();
    boolean hasGathered = !now.isBefore(neededSince.plus(gather));
    boolean hasPaused =
        !now.isBefore(state.past().grewAt().plus(model == null ? FIRST_QUIET : QUIET));
    boolean hasServed =
        model == null
            || !now.isBefore(
                Instant.ofEpochMilli(model.getPublishedAtMs())
                    .plusSeconds(model.getBytes() / BYTES_PER_SECOND));
    return state.backlog().pairs() >= PLENTY || ((hasGathered || hasPaused) && hasServed);
  }

  /**
   * A model that has learnt from other text than the sample's would lose that. Only a run that is
   * asked for another kind of model replaces such a one: a running job's options are the older
   * word.
   */
  private static boolean gainsByRetraining(
      LanguageState.Live live, LanguageState state, RoundRules rules) {
    boolean isOwn = !live.origin().isFromElsewhere();
    if (!live.hasTheShape()) {
      return rules.insistsOnShape() && (isOwn || rules.occasion() != RoundRules.Occasion.WATCHING);
    }
    Extent sample = state.backlog().extent();
    double growth = state.requests().isEmpty() ? GROWTH : GROWTH_WHILE_PAIRS_WAIT;
    boolean isInSample = live.origin().liesWithin(sample);
    boolean hasDoubled = live.offered() >= 2 * live.foundingPairs();
    return live.isFrozen()
        ? isOwn && hasDoubled && (isInSample || sample.size() >= rules.sampleSize())
        : isInSample
            && (live.offered() <= TINY_SAMPLE_PAIRS
                || (live.offered() - live.foundingPairs() >= growth * live.foundingPairs()
                    && live.pairs() <= SMALL_MODEL_PAIRS));
  }
}
