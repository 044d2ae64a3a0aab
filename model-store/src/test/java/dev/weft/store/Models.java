package dev.weft.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/** Small models for tests. */
final class Models {
  static final Languages LANGUAGES = new Languages("en", "de");
  static final Pair PAIR = Pair.of("the small book", "das kleine Buch");

  private Models() {}

  /** A file with a header and a checksum around any bytes. */
  static ModelFile file(byte[] body) {
    ByteBuffer bytes = ByteBuffer.allocate(12 + body.length + 32).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("WEFTMODL".getBytes(UTF_8)).putInt(2).put(body);
    try {
      bytes.put(
          MessageDigest.getInstance("SHA-256")
              .digest(Arrays.copyOf(bytes.array(), bytes.position())));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
    return new ModelFile("test", bytes.capacity(), () -> new ByteArrayInputStream(bytes.array()));
  }

  /** Each number gives another model. */
  static Model model(int number) {
    return model(LANGUAGES, number);
  }

  static Model model(Languages languages, int number) {
    Trainer trainer = new Trainer(TrainingOptions.of(languages));
    trainer.add(Pair.of("the house", "das Haus"));
    trainer.add(Pair.of("the small house", "das kleine Haus"));
    trainer.add(Pair.of("the book " + number, "das Buch " + number));
    return trainer.train();
  }
}
