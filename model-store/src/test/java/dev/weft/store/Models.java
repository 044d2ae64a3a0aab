package dev.weft.store;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;

/** Small models for tests. */
final class Models {
  static final Languages LANGUAGES = new Languages("en", "de");
  static final Pair PAIR = Pair.of("the small book", "das kleine Buch");

  private Models() {}

  /** Each number gives another model. */
  static Model model(int number) {
    Trainer trainer = new Trainer(TrainingOptions.of(LANGUAGES));
    trainer.add(Pair.of("the house", "das Haus"));
    trainer.add(Pair.of("the small house", "das kleine Haus"));
    trainer.add(Pair.of("the book " + number, "das Buch " + number));
    return trainer.train();
  }
}
