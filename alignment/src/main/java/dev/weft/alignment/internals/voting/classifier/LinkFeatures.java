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
import org.jspecify.annotations.Nullable;

/** Describes the candidate links of one pair to the classifier. */
final class LinkFeatures {
  private static final int CELL_FEATURES = 22;
  private static final int WORD_FEATURES = 15;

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
    return CELL_FEATURES + 2 * WORD_FEATURES + voters.size();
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
    Word source = evidence.source().word(i);
    Word target = evidence.target().word(j);
    FloatArrayList features =
        new FloatArrayList(CELL_FEATURES + 2 * WORD_FEATURES + beliefs.size());
    for (float probability :
        new float[] {
          evidence.posteriors().forward(i, j), evidence.posteriors().backward(i, j), votes.get(i, j)
        }) {
      features.add(probability);
      features.add(Logistic.logit(probability));
    }
    for (int around = 0; around < 9; around++) {
      if (around != 4) {
        features.add(votes.getOrZero(i + around / 3 - 1, j + around % 3 - 1));
      }
    }
    for (int step = -2; step <= 2; step += 4) {
      features.add(votes.getOrZero(i + step, j));
      features.add(votes.getOrZero(i, j + step));
    }
    matcher.reset(source.spelling());
    features.add(matcher.similarity(target.spelling()));
    features.add(Logistic.roughLog(evidence.aligner().targetGivenSource(source, target)));
    features.add(Logistic.roughLog(evidence.aligner().sourceGivenTarget(source, target)));
    features.add(Math.abs((i + 0.5f) / votes.sourceLength() - (j + 0.5f) / votes.targetLength()));
    features.addElements(features.size(), sourceWords[i]);
    features.addElements(features.size(), targetWords[j]);
    for (Grid belief : beliefs) {
      // A pair that lacks an import which the gold pairs had is judged as if that import agreed.
      features.add((belief == null ? votes : belief).get(i, j));
    }
    return features.elements();
  }

  /** Each word, with the word before it and the word after it. */
  private float[][] describe(Sentence sentence, float[] linked, boolean isSource) {
    int each = WORD_FEATURES / 3;
    float[] padded = new float[each * (sentence.length() + 2)];
    for (int at = 0; at < sentence.length(); at++) {
      Word word = sentence.word(at);
      int row = each * (at + 1);
      padded[row] = Math.min(2, linked[at]);
      padded[row + 1] = Logistic.roughLog(1f + word.frequency());
      padded[row + 2] = evidence.aligner().unlinkedShare(word, isSource);
      padded[row + 3] = Logistic.roughLog((float) Math.max(1, word.form().length()));
      padded[row + 4] = word.isPunctuation() ? 1 : 0;
    }
    float[][] words = new float[sentence.length()][];
    Arrays.setAll(words, at -> Arrays.copyOfRange(padded, each * at, each * at + WORD_FEATURES));
    return words;
  }
}
