package dev.weft.cli.options;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Tokenizer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How text becomes tokens, and how many threads work on it. */
public final class TextOptions {
  @Mixin public final LanguageOptions languages = new LanguageOptions();

  @Option(
      names = "--tokenize",
      description =
          "The text is raw: split it into words. Without this, tokens are split at spaces.")
  private boolean tokenize;

  @Option(
      names = "--max-tokens",
      paramLabel = "N",
      description = "Refuse a pair with a longer side (default: ${DEFAULT-VALUE}).")
  private int maxTokens = TrainingOptions.DEFAULT_MAX_TOKENS;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Encoding of the input, if it is not UTF-8 and has no byte-order mark.")
  private @Nullable Charset encoding;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  public Tokenizer tokenizer() {
    return tokenize ? Tokenizer.ICU : Tokenizer.SPACES;
  }

  /**
   * The tokenizer for text that a model is to align: its own, unless the text is said to be raw.
   */
  public Tokenizer tokenizerFor(Model model) {
    return tokenize ? Tokenizer.ICU : model.description().tokenizer();
  }

  public int maxTokens() {
    return UsageException.requireRange("--max-tokens", maxTokens, 1, Aligner.MAX_TOKENS);
  }

  public @Nullable Charset encoding() {
    return encoding;
  }

  public int threads() {
    return UsageException.requireRange("--threads", threads, 1, 1024);
  }
}
