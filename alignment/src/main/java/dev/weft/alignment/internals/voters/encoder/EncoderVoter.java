package dev.weft.alignment.internals.voters.encoder;

import dev.weft.alignment.encoders.Encoder;
import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.scoring.Agreement;
import dev.weft.alignment.internals.scoring.FixedScore;
import dev.weft.alignment.internals.voters.polling.Hold;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.TrainingPlan;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.parallel.Progress;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Pretrained encoders as a voter. It aligns the pair again with their {@link Fusion}, and the later
 * stages build on that in place of the first pass.
 */
public final class EncoderVoter implements Voter {
  public static final Kind<EncoderVoter> KIND =
      new Kind<>("encoder", Setting.ENCODER_WEIGHT) {
        @Override
        public EncoderVoter train(TrainingData data) {
          return unadapted(data.plan().encoders()).plus(data);
        }

        @Override
        public Optional<EncoderVoter> joining(
            TrainingPlan plan, Supplier<Optional<EncoderVoter>> present) {
          return plan.encoders().isEmpty()
                  || present
                      .get()
                      .filter(voter -> EncoderId.areSame(voter.ids(), plan.encoders()))
                      .isPresent()
              ? Optional.empty()
              : Optional.of(unadapted(plan.encoders()));
        }

        @Override
        public EncoderVoter read(BinaryInput in, Lexicons words, Settings settings)
            throws IOException {
          return new EncoderVoter(
              in.readList(Adapted::read), in.readFloat(), in.readInt(), in.readLong());
        }

        @Override
        public boolean isPretrained() {
          return true;
        }
      };

  /** The pairs that it adapts to, and those that show which pairs the first pass is unsure of. */
  private static final int SAMPLE = 200;

  private static final int PROBES = 1000;
  private static final int MAX_LENGTH = 150;

  /** Past so many tokens, the share of the pairs that it is asked about falls with their root. */
  private static final double ALL_ASKED = 600_000;

  private static final double LEAST_ASKED = 0.25;

  /** The trust above which it is taken to know the languages. */
  private static final float KNOWN = 0.5f;

  private final List<Adapted> encoders;

  /** It is not asked about a pair on which the first pass's directions agree more than this. */
  private final float sureAbove;

  /** How many pairs it last had to adapt to, and how many tokens the model had counted by then. */
  private final int pairs;

  private final long tokens;

  private EncoderVoter(List<Adapted> encoders, float sureAbove, int pairs, long tokens) {
    this.encoders = encoders;
    this.sureAbove = sureAbove;
    this.pairs = pairs;
    this.tokens = tokens;
  }

  private static EncoderVoter unadapted(List<EncoderId> ids) {
    return new EncoderVoter(ids.stream().map(Adapted::new).toList(), Float.POSITIVE_INFINITY, 0, 0);
  }

  public List<EncoderId> ids() {
    return encoders.stream().map(encoder -> encoder.id).toList();
  }

  /** Whether a pair gets good links though the model has not learnt its words. */
  public boolean knowsTheLanguages(Settings settings) {
    return highestTrust(settings) > KNOWN;
  }

  /** The same, by one pair too. */
  public boolean knows(Poll poll) {
    return opinion(poll).trust() > KNOWN;
  }

  private float highestTrust(Settings settings) {
    return encoders.stream()
        .map(encoder -> encoder.highestTrust(settings))
        .max(Float::compare)
        .orElse(0f);
  }

  /**
   * It adapts anew to a text that has more to teach than the last had, or when the model has
   * doubled.
   */
  @Override
  public EncoderVoter plus(TrainingData data) {
    HmmAligner aligner = data.firstPass().aligner();
    int[] probes = data.corpus().firstPairs(PROBES, MAX_LENGTH);
    List<Integer> sample = IntStream.of(probes).limit(SAMPLE).boxed().toList();
    if (sample.isEmpty()
        || (2 * sample.size() <= 3 * pairs
            && (aligner.tokens() < 2 * tokens || 2 * sample.size() < pairs))) {
      return this;
    }
    List<Sentence> sources = sample.stream().map(data::source).toList();
    List<Sentence> targets = sample.stream().map(data::target).toList();
    Settings settings = aligner.settings();
    EncoderVoter adapted =
        new EncoderVoter(
            encoders.stream()
                .map(encoder -> encoder.to(sources, targets, settings, data.workers()))
                .toList(),
            sureAbove(data, probes),
            sample.size(),
            aligner.tokens());
    if (!adapted.knowsTheLanguages(settings) && knowsTheLanguages(settings)) {
      data.workers()
          .progress()
          .note(
              "the encoder knows %s poorly, or these are no translations, so it gets %s say"
                  .formatted(
                      data.plan().languages(),
                      adapted.highestTrust(settings) < settings.of(Setting.LEAST_TRUST)
                          ? "no"
                          : "little"));
    }
    return adapted;
  }

  private static float sureAbove(TrainingData data, int[] probes) {
    HmmAligner aligner = data.firstPass().aligner();
    double asked = Math.max(LEAST_ASKED, Math.sqrt(ALL_ASKED / Math.max(1, aligner.tokens())));
    if (asked >= 1) {
      return Float.POSITIVE_INFINITY;
    }
    return data
        .workers()
        .map(
            probes.length,
            k -> agreement(aligner.align(data.source(probes[k]), data.target(probes[k]))))
        .stream()
        .sorted()
        .toList()
        .get((int) (asked * probes.length));
  }

  private static float agreement(Posteriors posteriors) {
    return new Agreement(posteriors).shareOfLongerSide();
  }

  @Override
  public Hold hold() {
    encoders.forEach(encoder -> encoder.encoder(Progress.SILENT));
    return Hold.NONE;
  }

  /** Three copies of the vectors of a wide encoder, and the grids of the fusion. */
  @Override
  public long scratchBytes(int sourceLength, int targetLength) {
    return 3L
            * 1024
            * Float.BYTES
            * Math.min(2 * Encoder.MAX_PIECES, 8 * (sourceLength + targetLength))
        + 40L * sourceLength * targetLength;
  }

  /** With no HMM voter before it, it votes alone, and takes only the jumps from the first pass. */
  @Override
  public void cast(Poll poll) {
    Settings settings = poll.settings();
    boolean isAlone = !poll.hasReadings();
    float least = settings.of(Setting.LEAST_TRUST);
    boolean isAsked =
        isAlone
            || (highestTrust(settings) >= least
                && agreement(poll.firstPass().posteriors()) <= sureAbove);
    if (!isAsked || (!isAlone && opinion(poll).trust() < least)) {
      poll.abstain(KIND.id());
      return;
    }
    float trust = isAlone ? 1 : opinion(poll).trust();
    Fusion fusion = new Fusion(opinion(poll).similarities(), trust, settings);
    Grid belief =
        poll.revise(pair -> fusion.into(pair, isAlone ? 0 : settings.of(Setting.LEXICAL_POWER)));
    poll.castInPart(KIND, belief, trust);
  }

  private Opinion opinion(Poll poll) {
    return poll.once(Opinion.class, () -> Opinion.of(encoders, poll));
  }

  /** It decides the score of a model with no corpus, and its share falls as the corpus grows. */
  @Override
  public float rescore(Poll poll, float score) {
    Settings settings = poll.settings();
    float worth = settings.of(Setting.ENCODER_AS_TOKENS);
    float share = highestTrust(settings) * worth / (worth + poll.firstPass().aligner().tokens());
    // One that has joined a model and seen none of its text may not know its languages.
    if (pairs == 0 || share < settings.of(Setting.LEAST_TRUST)) {
      return score;
    }
    float own =
        FixedScore.ofOdds(
            settings.of(Setting.MATCH_SLOPE)
                * (opinion(poll).meanMatch() - settings.of(Setting.TRANSLATION_MATCH)),
            poll.source(),
            poll.target());
    return score + share * (own - score);
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    out.writeList(encoders, Adapted::write);
    out.writeFloat(sureAbove);
    out.writeInt(pairs);
    out.writeLong(tokens);
  }
}
