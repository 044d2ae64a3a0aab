package dev.weft.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lets a command that takes sentence pairs take documents instead. */
public final class PairsOrDocumentsOptions {
  @Option(
      names = "--documents",
      description =
          "The input is documents, as for weft sentences. Folders and .docx files always are.")
  private boolean flag;

  @Mixin public final DocumentOptions reading = new DocumentOptions();

  public boolean areDocuments(InputOptions input) {
    String source = input.names().source();
    boolean are =
        flag
            || reading.isGiven()
            || (source != null
                && (Files.isDirectory(Path.of(source))
                    || source.toLowerCase(Locale.ROOT).endsWith(".docx")));
    if (are) {
      input.requireNothingOfPairs();
    }
    return are;
  }
}
