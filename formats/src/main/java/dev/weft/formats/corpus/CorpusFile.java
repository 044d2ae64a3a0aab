package dev.weft.formats.corpus;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads the pairs of a file in any of Weft's input formats, plain or compressed, in bounded memory.
 *
 * <pre>{@code
 * CorpusFile.forEach(Path.of("corpus.tmx.gz"), languages, trainer::add, System.err::println);
 * }</pre>
 */
public final class CorpusFile {
  private CorpusFile() {}

  /**
   * Gives each usable pair, in the file's order. Pairs of a format that holds raw text, such as
   * TMX, come with their tokens.
   *
   * @param languages choose the sides where the file names them; {@link Languages#UNKNOWN} for its
   *     own
   * @param skipped is given a message that names each other row and says what is wrong with it
   * @throws IOException if the file cannot be read, or has no usable pair
   */
  public static void forEach(
      Path path, Languages languages, Consumer<Pair> pairs, Consumer<String> skipped)
      throws IOException {
    // An absolute path is never "-".
    InputFile file = InputFile.of(path.toAbsolutePath().toString(), InputStream.nullInputStream());
    PairInput.Text text = PairInput.Text.of(file, null, List.of(), languages);
    Tokenizer tokenizer = text.format().get().holdsRawText() ? Tokenizer.ICU : Tokenizer.SPACES;
    PairInput input =
        new PairInput(
            text,
            null,
            List.of(),
            null,
            null,
            languages,
            tokenizer,
            TrainingOptions.DEFAULT_MAX_TOKENS,
            Advice.none());
    try (PairReader reader = input.open()) {
      for (Row row; (row = reader.next()) != null; ) {
        Row tokenized = row.tokenizedBy(tokenizer);
        String problem = input.problemOf(tokenized);
        if (problem == null) {
          pairs.accept(tokenized.pair());
        } else {
          skipped.accept(row.at(problem));
        }
      }
    }
  }
}
