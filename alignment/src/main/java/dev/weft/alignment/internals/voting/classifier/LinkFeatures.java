package dev.weft.alignment.internals.voting.classifier;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.counts.Logistic;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.groundwork.spelling.Spelling;
import dev.weft.alignment.internals.voting.Ballot;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Links;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes the candidate links of one pair to the classifier. */
final class LinkFeatures {
  /**
   * Those of a link itself. The order is that of the stored weights, where those of each word and
   * its two neighbours follow, and then each voter's belief.
   */
  private static final List<OfCell> OF_CELL =
      Stream.of(
              withLogit((pair, i, j) -> pair.evidence.posteriors().forward(i, j)),
              withLogit((pair, i, j) -> pair.evidence.posteriors().backward(i, j)),
              withLogit(voteAt(0, 0)),
              List.of(voteAt(-1, -1), voteAt(-1, 0), voteAt(-1, 1), voteAt(0, -1)),
              List.of(voteAt(0, 1), voteAt(1, -1), voteAt(1, 0), voteAt(1, 1)),
              List.of(voteAt(-2, 0), voteAt(0, -2), voteAt(2, 0), voteAt(0, 2)),
              List.<OfCell>of(
                  LinkFeatures::likeSpelling,
                  LinkFeatures::targetGivenSource,
                  LinkFeatures::sourceGivenTarget,
                  LinkFeatures::offDiagonal))
          .flatMap(List::stream)
          .toList();

  private static final int OF_WORD = 5;

  private final Evidence evidence;
  private final Grid votes;
  private final List<@Nullable Grid> beliefs = new ArrayList<>();
  private final float[][] sourceWords;
  private final float[][] targetWords;
  private final Spelling.Matcher matcher = new Spelling.Matcher();

  LinkFeatures(Evidence evidence, Grid votes, List<String> voters) {
    this.evidence = evidence;
    this.votes = votes;
    for (String voter : voters) {
      beliefs.add(
          evidence.ballots().stream()
              .filter(ballot -> ballot.voter().equals(voter))
              .findFirst()
              .map(Ballot::belief)
              .orElse(null));
    }
    sourceWords = describe(evidence.source(), votes.sourceSums(), true);
    targetWords = describe(evidence.target(), votes.targetSums(), false);
  }

  static int count(List<String> voters) {
    return OF_CELL.size() + 2 * 3 * OF_WORD + voters.size();
  }

  /** Cells with some support, and those near a strong link, where function words often belong. */
  Links candidates() {
    Links.Builder cells = new Links.Builder();
    for (int i = 0; i < votes.sourceLength(); i++) {
      for (int j = 0; j < votes.targetLength(); j++) {
        float vote = Math.max(votes.get(i, j), evidence.posteriors().mean(i, j));
        if (vote > evidence.settings().of(Setting.CANDIDATE_VOTE)) {
          cells.add(i, j);
        }
        for (int step = -2;
            vote > evidence.settings().of(Setting.STRONG_VOTE) && step <= 2;
            step++) {
          cells.add(Math.max(0, Math.min(votes.sourceLength() - 1, i + step)), j);
          cells.add(i, Math.max(0, Math.min(votes.targetLength() - 1, j + step)));
        }
      }
    }
    return cells.build();
  }

  float[] of(int i, int j) {
    FloatArrayList features = new FloatArrayList(count(List.of()) + beliefs.size());
    OF_CELL.forEach(feature -> features.add(feature.of(this, i, j)));
    features.addElements(features.size(), sourceWords[i]);
    features.addElements(features.size(), targetWords[j]);
    for (Grid belief : beliefs) {
      // A pair that lacks an import which the gold pairs had is judged as if that import agreed.
      features.add((belief == null ? votes : belief).get(i, j));
    }
    return features.elements();
  }

  private static List<OfCell> withLogit(OfCell probability) {
    return List.of(probability, (pair, i, j) -> Logistic.logit(probability.of(pair, i, j)));
  }

  /** The vote of the cell so many source and target words away. */
  private static OfCell voteAt(int down, int across) {
    return (pair, i, j) -> pair.votes.getOrZero(i + down, j + across);
  }

  private float likeSpelling(int i, int j) {
    matcher.reset(evidence.source().word(i).spelling());
    return matcher.similarity(evidence.target().word(j).spelling());
  }

  private float targetGivenSource(int i, int j) {
    return Logistic.roughLog(
        evidence.aligner().targetGivenSource(evidence.source().word(i), evidence.target().word(j)));
  }

  private float sourceGivenTarget(int i, int j) {
    return Logistic.roughLog(
        evidence.aligner().sourceGivenTarget(evidence.source().word(i), evidence.target().word(j)));
  }

  private float offDiagonal(int i, int j) {
    return Math.abs((i + 0.5f) / votes.sourceLength() - (j + 0.5f) / votes.targetLength());
  }

  /** Each word, with the word before it and the word after it. Past the ends there are zeros. */
  private float[][] describe(Sentence sentence, float[] linked, boolean isSource) {
    float[] padded = new float[OF_WORD * (sentence.length() + 2)];
    for (int at = 0; at < sentence.length(); at++) {
      Word word = sentence.word(at);
      float fertility = Math.min(2, linked[at]);
      float frequency = Logistic.roughLog(1f + word.frequency());
      float usuallyUnlinked = evidence.aligner().unlinkedShare(word, isSource);
      float length = Logistic.roughLog((float) Math.max(1, word.form().length()));
      float[] own = {fertility, frequency, usuallyUnlinked, length, word.isPunctuation() ? 1 : 0};
      System.arraycopy(own, 0, padded, OF_WORD * (at + 1), OF_WORD);
    }
    float[][] words = new float[sentence.length()][];
    Arrays.setAll(words, at -> Arrays.copyOfRange(padded, OF_WORD * at, OF_WORD * (at + 3)));
    return words;
  }

  private interface OfCell {
    float of(LinkFeatures pair, int i, int j);
  }
}
