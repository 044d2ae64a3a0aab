package dev.weft.store;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.parallel.Workers;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Tokenizer;
import java.io.IOException;
import java.util.List;

/** The model of {@link Coverage#STRAYS}, which has learnt nothing and aligns any two languages. */
public final class BlankModel {
  private BlankModel() {}

  /** With no encoder it goes by position and spelling. */
  public static Model of(Tokenizer tokenizer, List<EncoderId> encoders) {
    Trainer trainer =
        new Trainer(
            TrainingOptions.of(Coverage.STRAYS).tokenizer(tokenizer).encoders(encoders),
            Workers.SERIAL);
    trainer.add(Pair.of(".", "."));
    return trainer.train();
  }

  /** Makes it live, unless it is. One with no encoder takes no other's place. */
  public static void publish(Tokenizer tokenizer, List<EncoderId> encoders, ModelTopic topic)
      throws IOException {
    Model blank = of(tokenizer, encoders);
    ModelFile file = ModelFile.of(blank);
    String version = file.version();
    topic.publish(
        file,
        blank.description(),
        live -> live.isEmpty() || (!encoders.isEmpty() && !live.get().equals(version)));
  }
}
