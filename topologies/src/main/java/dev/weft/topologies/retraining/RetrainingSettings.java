package dev.weft.topologies.retraining;

import dev.weft.alignment.pipeline.GoldPair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.JobScope;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The settings of the retraining job.
 *
 * @param folder holds its local state
 * @param sampleSize the most pairs kept for one language pair
 * @param minNewShare a round that nothing needs is skipped unless this share of the sample is new
 * @param minScore pairs that the live model knows well and scores lower are left out of training
 * @param training how to train a language pair
 * @param insistsOnShape whether a live model that those options do not describe is to be replaced
 * @param gold pairs on which to compare models of a language pair; if none, held-out pairs serve
 */
public record RetrainingSettings(
    Path folder,
    JobScope scope,
    int sampleSize,
    double minNewShare,
    float minScore,
    int maxTokens,
    Function<Languages, TrainingOptions> training,
    boolean insistsOnShape,
    Function<Languages, List<GoldPair>> gold) {
  public static final int DEFAULT_SAMPLE_SIZE = 1_000_000;

  StreamsConfig streamsConfig(Cluster cluster) {
    return new StreamsConfig(
        cluster.streamsSettings(
            scope.applicationId(cluster),
            Map.of(
                StreamsConfig.STATE_DIR_CONFIG, folder.resolve("state").toString(),
                StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, "300",
                StreamsConfig.POLL_MS_CONFIG, "100",
                // A job that joins gets its share of the samples this soon after it has copied
                // them.
                StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, "60000")));
  }
}
