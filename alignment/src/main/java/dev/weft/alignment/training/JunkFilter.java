package dev.weft.alignment.training;

import dev.weft.alignment.flow.Draft;
import dev.weft.alignment.flow.ModelParts;
import dev.weft.alignment.flow.PreparedPair;
import dev.weft.alignment.groundwork.parallel.Workers;
import dev.weft.alignment.scoring.CopiedText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Keeps from a model the pairs that it can tell are no translations. It cannot tell that of a pair
 * whose words it hardly knows, so a new kind of text still gets in.
 */
final class JunkFilter {
  private static final int BATCH = 4096;

  /** Between these shares of unknown words, the score that a pair needs falls to 0. */
  private static final float KNOWN = 0.1f;

  private static final float UNKNOWN = 0.25f;

  private final ModelParts judge;
  private final float minScore;
  private final Workers workers;
  private final Consumer<PreparedPair> passed;
  private final List<PreparedPair> batch = new ArrayList<>();
  private long leftOut;

  JunkFilter(ModelParts judge, float minScore, Workers workers, Consumer<PreparedPair> passed) {
    this.judge = judge;
    this.minScore = minScore;
    this.workers = workers;
    this.passed = passed;
  }

  void add(PreparedPair pair) {
    batch.add(pair);
    if (batch.size() == BATCH) {
      flush();
    }
  }

  void flush() {
    List<Boolean> junk = workers.map(batch.size(), n -> isJunk(batch.get(n)));
    for (int n = 0; n < batch.size(); n++) {
      if (junk.get(n)) {
        leftOut++;
      } else {
        passed.accept(batch.get(n));
      }
    }
    batch.clear();
  }

  /** A copy is junk, whatever its words are. */
  private boolean isJunk(PreparedPair pair) {
    Draft draft = new Draft(judge, pair);
    return CopiedText.originality(draft.poll().source(), draft.poll().target()) == 0
        || draft.scoreOnly()
            < minScore * Math.min(1, (UNKNOWN - draft.unknownShare()) / (UNKNOWN - KNOWN));
  }

  long leftOut() {
    return leftOut;
  }
}
