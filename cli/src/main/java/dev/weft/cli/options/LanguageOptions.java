package dev.weft.cli.options;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.xml.TmxText;
import java.util.function.BiFunction;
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

  public static void requireForTmx(Languages languages) {
    if (!TmxText.canName(languages)) {
      throw new UsageException("TMX needs two languages; give --source-lang and --target-lang");
    }
  }

  public boolean isComplete() {
    return source != null && target != null;
  }

  /** What a function makes of the source's tag and the target's, each null if it is not given. */
  public <T> T given(BiFunction<@Nullable String, @Nullable String, T> maker) {
    return maker.apply(
        source == null ? null : get().source(), target == null ? null : get().target());
  }

  /** Whether these languages agree with those that were given. */
  public boolean allow(Languages languages) {
    return orElse(languages).equals(languages);
  }
}
