package dev.weft.alignment.internals.voters.context;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.UnknownWords;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voters.polling.Effort;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.internals.voting.Evidence;
import java.io.IOException;
import java.util.List;

/**
 * A second pass, which aligns each word again given the links of all the others. So it sees what an
 * HMM cannot: both neighbours at once, places that are taken, and links that would cross.
 */
public final class ContextVoter implements Voter {
  public static final Kind<ContextVoter> KIND =
      new Kind<>("context", Setting.CONTEXT_WEIGHT, Effort.DEFAULT, Effort.BEST) {
        @Override
        public ContextVoter train(TrainingData data) {
          return untrained().plus(data);
        }

        @Override
        public ContextVoter read(BinaryInput in, Lexicons words, Settings settings)
            throws IOException {
          ContextVoter taught = readUnadapted(in);
          return new ContextVoter(
              taught.networks, taught.learntWords, taught.tokens, in.readList(PlaceNetwork::read));
        }

        @Override
        public int version() {
          return 2;
        }
      };

  /**
   * The words that each network learns from. With many more it starts to link what merely recurs.
   */
  private static final int COURSE = 30_000;

  /** It first imitates the first pass, as EM from a random start finds a worse optimum. */
  private static final int IMITATED = 2000;

  /** The words of an update that the networks adapt to. */
  private static final int ADAPTATION = 10_000;

  /** A larger update is a backlog or a piece of a corpus, and no guide to the text at hand. */
  private static final int MAX_ADAPTED_TOKENS = 1_000_000;

  /** On more of the same text, which has 1, adapting only adds noise. */
  private static final double MIN_NOVELTY = 1.3;

  private static final int MAX_EPOCHS = 2;
  private static final int MAX_LENGTH = 300;

  /** For the choices of target words, and for those of source words. */
  private final List<PlaceNetwork> networks;

  private final long learntWords;

  /** How many the model had counted when it last learnt. */
  private final long tokens;

  /** The same networks after they went on with the last text of a new kind; or none. */
  private final List<PlaceNetwork> adapted;

  private ContextVoter(
      List<PlaceNetwork> networks, long learntWords, long tokens, List<PlaceNetwork> adapted) {
    this.networks = networks;
    this.learntWords = learntWords;
    this.tokens = tokens;
    this.adapted = adapted;
  }

  /** Reads all but the adapted networks. */
  public static ContextVoter readUnadapted(BinaryInput in) throws IOException {
    return new ContextVoter(
        in.readList(PlaceNetwork::read), in.readLong(), in.readLong(), List.of());
  }

  private static ContextVoter untrained() {
    return new ContextVoter(
        List.of(PlaceNetwork.random(0), PlaceNetwork.random(1)), 0, 0, List.of());
  }

  /**
   * An update completes the course, or repeats it from the start if the model has doubled. New
   * kinds of text adapt the networks as the course left them, so that updates cannot add up.
   */
  @Override
  public ContextVoter plus(TrainingData data) {
    boolean again =
        data.corpus().tokens() >= 2 * COURSE && data.firstPass().aligner().tokens() >= 2 * tokens;
    ContextVoter start = again ? untrained() : this;
    if (start.learntWords < COURSE) {
      return start.learn(data, start.learntWords);
    }
    return data.corpus().tokens() <= MAX_ADAPTED_TOKENS
            && UnknownWords.surplus(data.corpus()) >= MIN_NOVELTY
        ? new ContextVoter(networks, learntWords, tokens, adaptedTo(data))
        : this;
  }

  /** Takes the end of the course again, on the new text. */
  private List<PlaceNetwork> adaptedTo(TrainingData data) {
    long words = Math.min(ADAPTATION, data.corpus().tokens() / 2);
    return learn(data, COURSE - words).networks;
  }

  /** Takes the course from so many words on. */
  private ContextVoter learn(TrainingData data, long from) {
    HmmAligner aligner = data.firstPass().aligner();
    int[] sample = data.corpus().firstPairs(COURSE, MAX_LENGTH);
    int steps = 0;
    long words = from;
    while (words < COURSE && steps < MAX_EPOCHS * sample.length) {
      int pair = sample[steps++ % sample.length];
      words += (data.corpus().source().length(pair) + data.corpus().target().length(pair)) / 2;
    }
    int course = steps;
    List<Evidence> pairs =
        data.workers()
            .mapItems(
                "context",
                Math.min(course, sample.length),
                k ->
                    Evidence.of(
                        data.source(sample[k]), data.target(sample[k]), aligner, List.of()));
    List<PlaceNetwork> learnt =
        data.workers()
            .map(
                networks.size(),
                direction -> {
                  PlaceLearner learner = new PlaceLearner(networks.get(direction), from);
                  long seen = from;
                  for (int k = 0; k < course; k++) {
                    Evidence pair = pairs.get(k % pairs.size());
                    Choices choices = Choices.of(pair, pair.posteriors().means()).get(direction);
                    List<Words> sides = Words.of(pair, aligner.tokens());
                    learner.learn(
                        choices, sides.get(direction), sides.get(1 - direction), seen < IMITATED);
                    seen += choices.around().columns;
                  }
                  return learner.network();
                });
    return new ContextVoter(learnt, words, aligner.tokens(), List.of());
  }

  private PlaceNetwork inUse(int direction) {
    return (adapted.isEmpty() ? networks : adapted).get(direction);
  }

  @Override
  public void cast(Poll poll) {
    List<Words> sides = Words.of(poll.evidence(), tokens);
    List<PlaceNetwork.Sums> words =
        List.of(
            inUse(0).sumsOf(sides.get(0), sides.get(1)),
            inUse(1).sumsOf(sides.get(1), sides.get(0)));
    Grid mean = null;
    float total = 0;
    for (Poll.Reading reading : poll.readings()) {
      total += reading.weight();
      Grid own = reconsider(reading.pair(), poll, words);
      mean = mean == null ? own : mean.towards(own, reading.weight() / total);
    }
    poll.cast(KIND, requireNonNull(mean), poll.sharedLexicon());
  }

  private Grid reconsider(Evidence pair, Poll poll, List<PlaceNetwork.Sums> words) {
    Grid before = pair.posteriors().means();
    Grid first = choose(pair, poll.withImports(before), words);
    Grid second =
        choose(
            pair,
            poll.withImports(before.towards(first, pair.settings().of(Setting.SECOND_LOOK))),
            words);
    Grid chosen = first.towards(second, 2 / 3f);
    int fluent = pair.settings().whole(Setting.FLUENT_WORDS);
    return learntWords < fluent ? before.towards(chosen, (float) learntWords / fluent) : chosen;
  }

  /** The mean of the two directions' choices, given these beliefs. */
  private Grid choose(Evidence pair, Grid beliefs, List<PlaceNetwork.Sums> words) {
    Grid chosen = new Grid(beliefs.sourceLength(), beliefs.targetLength());
    List<Choices> directions = Choices.of(pair, beliefs);
    for (int direction = 0; direction < directions.size(); direction++) {
      inUse(direction).choose(directions.get(direction), words.get(direction), 0.5f, chosen);
    }
    return chosen;
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    out.writeList(networks, PlaceNetwork::write);
    out.writeLong(learntWords);
    out.writeLong(tokens);
    out.writeList(adapted, PlaceNetwork::write);
  }
}
