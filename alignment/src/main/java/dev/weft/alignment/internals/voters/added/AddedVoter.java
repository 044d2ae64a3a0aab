package dev.weft.alignment.internals.voters.added;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.voters.polling.Hold;
import dev.weft.alignment.internals.voters.polling.Poll;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.voters.BatchVoter;
import dev.weft.alignment.voters.Question;
import dev.weft.alignment.voters.VoterProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The voter of a {@link VoterProvider} in one model. It is open while anything holds it. */
public final class AddedVoter implements Voter {
  private final VoterProvider provider;
  private final float weight;
  private final Languages languages;
  private final byte[] known;
  private @Nullable BatchVoter open;
  private int holds;

  AddedVoter(VoterProvider provider, float weight, Languages languages, byte[] known) {
    this.provider = provider;
    this.weight = weight;
    this.languages = languages;
    this.known = known;
  }

  @Override
  public AddedVoter plus(TrainingData data) {
    List<VoterProvider.Example> text =
        new AbstractList<>() {
          @Override
          public VoterProvider.Example get(int n) {
            return new VoterProvider.Example(
                data.source(n).asTokens().asList(),
                data.target(n).asTokens().asList(),
                data.links().get(n));
          }

          @Override
          public int size() {
            return data.corpus().size();
          }
        };
    try {
      return new AddedVoter(
          provider, weight, languages, provider.learn(known.clone(), languages, text).clone());
    } catch (RuntimeException | LinkageError e) {
      throw failure("cannot learn", e);
    }
  }

  private UncheckedIOException failure(String what, Throwable cause) {
    return new UncheckedIOException(
        new IOException("the voter %s %s: %s".formatted(provider.name(), what, cause), cause));
  }

  @Override
  public Hold hold() {
    take();
    AtomicBoolean isHeld = new AtomicBoolean(true);
    return () -> {
      if (isHeld.getAndSet(false)) {
        release();
      }
    };
  }

  private synchronized BatchVoter take() {
    try {
      BatchVoter voter = open != null ? open : provider.open(known.clone(), languages);
      open = voter;
      holds++;
      return voter;
    } catch (IOException | RuntimeException | LinkageError e) {
      throw failure("cannot start", e);
    }
  }

  private synchronized void release() {
    if (--holds == 0) {
      BatchVoter last = requireNonNull(open);
      open = null;
      last.close();
    }
  }

  @Override
  public void cast(Poll poll) {
    castAll(List.of(poll));
  }

  @Override
  public void castAll(List<Poll> polls) {
    List<Answer> answers =
        polls.stream().filter(poll -> !poll.hasHeard(provider.name())).map(Answer::new).toList();
    if (answers.isEmpty()) {
      return;
    }
    BatchVoter voter = take();
    try {
      voter.vote(List.copyOf(answers));
    } finally {
      release();
    }
    answers.forEach(Answer::cast);
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    out.writeString(provider.jar());
    out.writeFloat(weight);
    out.writeString(languages.source());
    out.writeString(languages.target());
    out.writeBytes(known);
  }

  private final class Answer implements Question {
    private final Poll poll;
    private final PreparedPair text;
    private final Grid before;
    private final Grid votes;
    private boolean abstains;

    Answer(Poll poll) {
      this.poll = poll;
      text = poll.text();
      before = poll.consensus();
      votes = before.copy();
    }

    @Override
    public Tokens source() {
      return text.source();
    }

    @Override
    public Tokens target() {
      return text.target();
    }

    @Override
    public float belief(int i, int j) {
      // A mean of sums of floats can pass 1 by a rounding error.
      return Math.min(
          1,
          before.get(
              Objects.checkIndex(i, source().size()), Objects.checkIndex(j, target().size())));
    }

    @Override
    public void vote(int i, int j, float probability) {
      if (!(probability >= 0 && probability <= 1)) {
        throw new IllegalArgumentException("a vote must be from 0 to 1, and not " + probability);
      }
      votes.set(
          Objects.checkIndex(i, source().size()),
          Objects.checkIndex(j, target().size()),
          probability);
    }

    @Override
    public void abstain() {
      abstains = true;
    }

    void cast() {
      if (abstains) {
        poll.abstain(provider.name());
      } else {
        poll.cast(provider.name(), weight, votes, poll.sharedLexicon());
      }
    }
  }
}
