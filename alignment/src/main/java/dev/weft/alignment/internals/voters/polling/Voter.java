package dev.weft.alignment.internals.voters.polling;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.counts.Forgetting;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.settings.Settings;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.text.Languages;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** One trained voter: it gives each link of a pair a belief. Immutable and thread-safe. */
public interface Voter {
  /** Adds its ballot to the poll, or abstains there. */
  void cast(Poll poll);

  /** The same for many. It passes over a poll that has heard it already. */
  default void castAll(List<Poll> polls) {
    polls.forEach(this::cast);
  }

  /** What it makes of a pair's score. Only a pretrained voter is asked. */
  default float rescore(Poll poll, float score) {
    return score;
  }

  /** Takes what it needs beyond the heap. */
  default Hold hold() {
    return Hold.NONE;
  }

  /** Builds now what it would build once it is much used. */
  default void readyToAlign() {}

  /** The most heap that it may take for a pair beyond its grids, as for a chart. */
  default long scratchBytes(int sourceLength, int targetLength) {
    return 0;
  }

  /** Writes its section of the model, in the newest version of its kind. */
  void write(BinaryOutput out) throws IOException;

  /** What it becomes by learning from more text as well. One that cannot learn so stays. */
  default Voter plus(TrainingData data) {
    return this;
  }

  /** What it becomes when the model forgets. One that names words by their ids must follow. */
  default Voter after(Forgetting loss) {
    return this;
  }

  /** How gold links can improve it, if they can. */
  default Optional<Learner> learner() {
    return Optional.empty();
  }

  /** Fits a voter to gold links. */
  interface Learner {
    Voter learn(List<Evidence> pairs, List<GoldLinks> gold);
  }

  /** How one kind of voter is made. Its id names its section, its processor and its weight. */
  abstract class Kind<V extends Voter> {
    private final String id;
    private final ToDoubleFunction<Settings> weight;
    private final Set<Effort> presets;

    /** A kind with this untuned weight, which these presets switch on. */
    protected Kind(String id, Setting weight, Effort... presets) {
      this(id, settings -> settings.of(weight), presets);
    }

    protected Kind(String id, ToDoubleFunction<Settings> weight, Effort... presets) {
      this.id = id;
      this.weight = weight;
      this.presets = Set.of(presets);
    }

    public abstract V train(TrainingData data);

    /**
     * Reads a section of this {@link #version}. The package {@code backward} reads earlier ones.
     */
    public abstract V read(BinaryInput in, Lexicons words, Settings settings) throws IOException;

    /** The name of its section. */
    public String section() {
      return "voter/" + id;
    }

    /** Of the layout that its voters write. */
    public int version() {
      return 1;
    }

    /** Whether a model of this plan has such a voter, which then need not be switched on. */
    public boolean isTrainedFor(TrainingPlan plan) {
      return plan.voters().contains(this);
    }

    /** Whether it learns from text, but only in a training from nothing. */
    public boolean needsFullTraining() {
      return false;
    }

    /** Whether users switch it on and off. If not it is always asked, and names its own ballots. */
    public boolean isChoosable() {
      return true;
    }

    /** Whether its voters know more than the corpus, from files outside the model. */
    public boolean isPretrained() {
      return false;
    }

    /** The voter that a plan adds to the model that it updates, in place of any present one. */
    public Optional<V> joining(TrainingPlan plan, Supplier<Optional<V>> present) {
      return Optional.empty();
    }

    /** Whether its voters gain by {@link Voter#castAll}. */
    public boolean takesBatches() {
      return false;
    }

    /** Throws {@link IllegalArgumentException} if it cannot work on these languages. */
    public void requireFit(Languages languages) {}

    public final String id() {
      return id;
    }

    public final float weight(Settings settings) {
      return (float) weight.applyAsDouble(settings);
    }

    public final boolean isPartOf(Effort preset) {
      return presets.contains(preset);
    }

    @Override
    public final String toString() {
      return id;
    }
  }
}
