package dev.weft.cli.options;

import dev.weft.formats.links.LinkSets;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the indices of gold links start. */
public final class GoldBaseOption {
  @Option(
      names = "--gold-base",
      paramLabel = "0|1",
      description = "Where the gold's indices start (default: 0, and 1 for NAACL).")
  private @Nullable Integer base;

  public LinkSets read(InputFile file, @Nullable Charset encoding) throws IOException {
    LinkSets gold =
        LinkSets.read(
            file,
            encoding,
            base == null ? null : UsageException.requireRange("--gold-base", base, 0, 1));
    if (base == null && gold.looksOneBased()) {
      throw new IOException(
          file.name()
              + ": no index is 0; say where they start with --gold-base 1 or --gold-base 0");
    }
    return gold;
  }
}
