package dev.weft.alignment.encoders;

import dev.weft.alignment.parallel.Progress;
import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;

/** Gets and runs encoders. {@link ServiceLoader} finds it. */
public interface EncoderLibrary {
  /** In place of a layer: the one that suits the encoder. */
  int USUAL_LAYER = 0;

  /** The one on the class path. */
  static EncoderLibrary installed() throws IOException {
    return ServiceLoader.load(EncoderLibrary.class, EncoderLibrary.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () -> new IOException("an encoder needs dev.weft:weft-encoder on the class path"));
  }

  /**
   * The encoders that a user means, ready to open. They are downloaded if need be.
   *
   * @param name {@code small}, {@code large}, a folder, or a Hub id with an optional
   *     {@code @revision}
   */
  List<EncoderId> find(String name, int layer, Progress progress) throws IOException;

  /** Makes it ready to open, if it is not. */
  void fetch(EncoderId id, Progress progress) throws IOException;

  /** Exactly this encoder, which is downloaded if need be. */
  Encoder open(EncoderId id, Progress progress) throws IOException;
}
