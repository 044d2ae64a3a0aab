package dev.weft.alignment.voters.polling;

import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.groundwork.counts.LexicalModel;
import dev.weft.alignment.links.Grid;
import dev.weft.alignment.scoring.Evidence;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.voters.hmm.HmmAligner;
import dev.weft.alignment.voting.Ballot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One pair before the voters, and what they have said of it. It belongs to one thread. */
public final class Poll {
  private final Languages languages;
  private final Sentence source;
  private final Sentence target;
  private final Annotations annotations;
  private final HmmAligner firstPass;
  private final List<Ballot> ballots = new ArrayList<>();
  private final List<String> abstained = new ArrayList<>(0);
  private final List<Object> workings = new ArrayList<>(0);
  private @Nullable Evidence evidence;

  public Poll(
      Languages languages,
      Sentence source,
      Sentence target,
      Annotations annotations,
      HmmAligner firstPass) {
    this.languages = languages;
    this.source = source;
    this.target = target;
    this.annotations = annotations;
    this.firstPass = firstPass;
  }

  public Languages languages() {
    return languages;
  }

  public Sentence source() {
    return source;
  }

  public Sentence target() {
    return target;
  }

  public Annotations annotations() {
    return annotations;
  }

  /** The first pass's posteriors, which are found on first use, and the ballots so far. */
  public Evidence evidence() {
    if (evidence == null) {
      evidence = new Evidence(source, target, firstPass, firstPass.align(source, target), ballots);
    }
    return evidence;
  }

  /** For a ballot whose voter has no word probabilities of its own. */
  public LexicalModel sharedLexicon() {
    return firstPass;
  }

  public void cast(Ballot ballot) {
    ballots.add(ballot);
  }

  /** Casts a belief, or for null notes that the pair was over the voter's budget. */
  public void castOrAbstain(Voter.Kind<?> voter, @Nullable Grid belief) {
    if (belief == null) {
      abstain(voter.id());
    } else {
      cast(new Ballot(voter.id(), belief, firstPass));
    }
  }

  public void abstain(String stage) {
    abstained.add(stage);
  }

  public List<String> abstained() {
    return List.copyOf(abstained);
  }

  /** Keeps something that led to a ballot, for an output that shows it. */
  public void keep(Object working) {
    workings.add(working);
  }

  public <T> Optional<T> kept(Class<T> type) {
    return workings.stream().filter(type::isInstance).map(type::cast).findFirst();
  }
}
