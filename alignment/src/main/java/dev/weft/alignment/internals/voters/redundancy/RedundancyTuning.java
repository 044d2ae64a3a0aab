package dev.weft.alignment.internals.voters.redundancy;

import dev.weft.alignment.internals.groundwork.settings.Setting;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.voters.polling.GoldExample;
import dev.weft.alignment.internals.voters.polling.TrainingData;
import dev.weft.alignment.internals.voters.variants.Arrangement;
import dev.weft.alignment.internals.voting.CrossValidation;
import dev.weft.alignment.links.Links;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Chooses the redundant words of a corpus, with the help of gold links if there are any. */
public final class RedundancyTuning {
  private RedundancyTuning() {}

  public static RedundantWords wordsOf(TrainingData data) {
    List<Candidate> candidates = Candidate.of(data.linkTable());
    Redundancy settings = data.gold().isEmpty() ? Redundancy.DEFAULT : tuned(candidates, data);
    return RedundantWords.choose(candidates, settings).countedIn(data.corpus());
  }

  /**
   * Each setting is tried by realigning with the first pass's tables, which spares a training run.
   */
  private static Redundancy tuned(List<Candidate> candidates, TrainingData data) {
    data.workers().progress().begin("tuning redundant words", 0);
    List<GoldExample> examples = data.gold();
    HmmAligner aligner = data.firstPass().aligner();
    // Most settings remove the same words from a given pair.
    List<Map<IntList, Links>> known =
        Stream.<Map<IntList, Links>>generate(HashMap::new).limit(examples.size()).toList();
    Function<Redundancy, IntFunction<Links>> realign =
        settings -> {
          RedundantWords words = RedundantWords.choose(candidates, settings);
          return n -> {
            GoldExample pair = examples.get(n);
            int[] kept = words.kept(pair.source(), pair.target());
            return known
                .get(n)
                .computeIfAbsent(
                    IntList.of(kept),
                    key ->
                        Arrangement.ofSource(kept, pair.target())
                            .align(aligner, pair.source(), pair.target())
                            .means()
                            .grow(data.plan().settings().of(Setting.THRESHOLD)));
          };
        };
    return new CrossValidation(examples.stream().map(GoldExample::gold).toList(), data.workers())
        .climb(Redundancy.DEFAULT, Redundancy::neighbours, realign)
        .best();
  }
}
