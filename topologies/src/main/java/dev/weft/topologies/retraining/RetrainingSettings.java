package dev.weft.topologies.retraining;

import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * The settings of the retraining job.
 *
 * @param folder holds the samples
 * @param sampleSize the most pairs kept for one language pair
 * @param minNewShare a round is skipped unless this share of the sample is new since the last one
 * @param minScore pairs that the live model scores lower are left out of training
 * @param training how to train a language pair
 * @param gold pairs on which to compare models of a language pair; if none, held-out pairs serve
 */
public record RetrainingSettings(
    Path folder,
    int sampleSize,
    double minNewShare,
    double minScore,
    int maxTokens,
    Function<Languages, TrainingOptions> training,
    Function<Languages, List<GoldPair>> gold) {
  public static final int DEFAULT_SAMPLE_SIZE = 1_000_000;
  public static final double DEFAULT_MIN_NEW_SHARE = 0.05;
  public static final double DEFAULT_MIN_SCORE = 0.1;
}
