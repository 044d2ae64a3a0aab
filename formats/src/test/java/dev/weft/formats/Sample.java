package dev.weft.formats;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.corpus.CorpusFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;

/** The example corpus, and a model of it. */
public final class Sample {
  public static final Languages GERMAN = new Languages("en", "de");
  public static final List<Pair> PAIRS = read();
  public static final Model MODEL = train();

  private Sample() {}

  private static List<Pair> read() {
    List<Pair> pairs = new ArrayList<>();
    try {
      CorpusFile.forEach(
          Path.of("../examples/sample.en-de.txt"), GERMAN, pairs::add, Assertions::fail);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(pairs);
  }

  private static Model train() {
    Trainer trainer = new Trainer(TrainingOptions.of(GERMAN));
    PAIRS.forEach(trainer::add);
    return trainer.train();
  }
}
