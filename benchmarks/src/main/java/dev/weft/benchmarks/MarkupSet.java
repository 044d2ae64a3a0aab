package dev.weft.benchmarks;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Details;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.transfer.Label;
import dev.weft.formats.corpus.Views;
import dev.weft.formats.rows.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder such as {@code entities.en-de}, whose {@code dev.tsv} and {@code test.tsv} have a tagged
 * source and its tagged translation on each line.
 */
record MarkupSet(Path folder) {
  String name() {
    return folder.getFileName().toString();
  }

  Languages languages() {
    String[] tags = name().substring(name().indexOf('.') + 1).split("-", 2);
    return new Languages(tags[0], tags[1]);
  }

  List<Example> read(String split) throws IOException {
    return Files.readAllLines(folder.resolve(split + ".tsv")).stream()
        .map(line -> line.split("\t", -1))
        .map(
            sides -> {
              Row row = Views.inWords(load(sides[0], sides[1].replaceAll("<[^<>]+>", "")), null);
              Row tagged = load(sides[1], "");
              return new Example(row, tagged.pair().source(), tagged.cargo().labels().all());
            })
        .filter(one -> !one.row.pair().source().isBlank() && !one.row.pair().target().isBlank())
        .toList();
  }

  private static Row load(String source, String target) {
    return Views.tagged(Row.of("", 0, source, target), false);
  }

  List<Example> all() throws IOException {
    return Stream.concat(read("dev").stream(), read("test").stream()).toList();
  }

  /** On the text of both splits, without any tag. */
  Model train(@Nullable String encoder) throws IOException {
    TrainingOptions options = TrainingOptions.of(languages());
    Trainer trainer = new Trainer(encoder == null ? options : options.encoder(encoder));
    all().forEach(one -> trainer.add(one.row.pair()));
    return trainer.train();
  }

  /**
   * A pair, and the labels that its translator gave the target.
   *
   * @param labelled the target as it reads with its tags, which can part words
   */
  record Example(Row row, String labelled, List<Label> reference) {
    /** Whether a place is that of a reference label of this name, spaces and punctuation aside. */
    boolean isRight(String name, Label place) {
      return reference.stream()
          .anyMatch(
              right ->
                  right.name().equals(name)
                      && isSame(right.start(), place.start())
                      && isSame(right.end(), place.end()));
    }

    private boolean isSame(int inLabelled, int inTarget) {
      return lettersBefore(inLabelled, labelled) == lettersBefore(inTarget, row.pair().target());
    }

    private static long lettersBefore(int offset, String text) {
      return text.codePoints().limit(offset).filter(Character::isLetterOrDigit).count();
    }

    Details aligned(Model model) {
      return Aligner.of(model)
          .wanting(Want.LINKS, Want.DETAILS)
          .align(row.pair())
          .orElseThrow()
          .details();
    }
  }
}
