package dev.weft.topologies.cluster;

import dev.weft.alignment.text.Languages;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The language pairs that a retraining job is for. Jobs of one scope are one Kafka Streams
 * application, and share its work.
 *
 * @param source a normalised tag, or null for any; likewise the target
 */
public record JobScope(@Nullable String source, @Nullable String target) {
  public static final JobScope ALL = new JobScope(null, null);

  /** The name of the store of samples. */
  public static final String STORE = "samples";

  /** The name of the step that brings the pairs of each language pair together. */
  public static final String REPARTITION = "pairs";

  /** Too short to be a language tag. */
  private static final String ANY = "x";

  /** Every scope that includes a language pair. */
  public static List<JobScope> including(Languages languages) {
    return List.of(
        ALL,
        new JobScope(languages.source(), null),
        new JobScope(null, languages.target()),
        new JobScope(languages.source(), languages.target()));
  }

  public boolean includes(Languages languages) {
    return (source == null || source.equals(languages.source()))
        && (target == null || target.equals(languages.target()));
  }

  public String applicationId(Cluster cluster) {
    return cluster.retrainingId()
        + (equals(ALL)
            ? ""
            : "."
                + Objects.requireNonNullElse(source, ANY)
                + "."
                + Objects.requireNonNullElse(target, ANY));
  }

  public String repartitionTopic(Cluster cluster) {
    return applicationId(cluster) + "-" + REPARTITION + "-repartition";
  }

  public String changelog(Cluster cluster) {
    return applicationId(cluster) + "-" + STORE + "-changelog";
  }
}
