package dev.weft.cli.options;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.JobScope;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The language pair. */
public final class LanguageOptions {
  @Option(
      names = "--source-lang",
      paramLabel = "TAG",
      description = "Language of the source, such as en.")
  private @Nullable String source;

  @Option(names = "--target-lang", paramLabel = "TAG", description = "Language of the target.")
  private @Nullable String target;

  /** The languages given; {@code und} stands for one that is not. */
  public Languages get() {
    return orElse(Languages.UNKNOWN);
  }

  public Languages orElse(Languages fallback) {
    try {
      return new Languages(
          source != null ? source : fallback.source(), target != null ? target : fallback.target());
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  public boolean isComplete() {
    return source != null && target != null;
  }

  /** The language pairs that agree with what was given. */
  public JobScope scope() {
    return new JobScope(
        source == null ? null : get().source(), target == null ? null : get().target());
  }

  /** Whether these languages agree with those that were given. */
  public boolean allow(Languages languages) {
    return orElse(languages).equals(languages);
  }
}
