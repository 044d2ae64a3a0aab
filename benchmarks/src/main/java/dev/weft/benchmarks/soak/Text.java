package dev.weft.benchmarks.soak;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.benchmarks.GoldSet;
import dev.weft.store.ModelFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The text of one language pair, and the folders of two models of it. */
record Text(Languages languages, List<Pair> pairs, List<Path> models) {
  private static final int TRAINING_PAIRS = 35_000;

  /** Reads a set's folder, and trains on its first pairs and on nine tenths of them. */
  static Text read(Path set, Path scratch) throws IOException {
    String[] tags = set.getFileName().toString().split("-", -1);
    Languages languages = new Languages(tags[0], tags[1]);
    List<Pair> pairs = GoldSet.pairs(set.resolve("corpus.txt.gz"), Integer.MAX_VALUE);
    List<Path> models = new ArrayList<>();
    for (int tenths = 10; tenths >= 9; tenths--) {
      Trainer trainer = new Trainer(TrainingOptions.of(languages));
      pairs.subList(0, Math.min(TRAINING_PAIRS, pairs.size()) * tenths / 10).forEach(trainer::add);
      Path folder = scratch.resolve("model-" + languages + "-" + tenths);
      ModelFolder.save(trainer.train(), folder);
      models.add(folder);
    }
    return new Text(languages, pairs, models);
  }
}
