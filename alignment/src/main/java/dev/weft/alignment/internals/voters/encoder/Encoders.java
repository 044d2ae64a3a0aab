package dev.weft.alignment.internals.voters.encoder;

import dev.weft.alignment.encoders.Encoder;
import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.encoders.MissingEncoderException;
import dev.weft.alignment.parallel.Progress;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

/** The encoders that this process has loaded. All the models that name one share it. */
public final class Encoders {
  private static final Map<String, WeakReference<Encoder>> LOADED = new HashMap<>();

  private Encoders() {}

  public static synchronized Encoder get(EncoderId id, Progress progress) {
    WeakReference<Encoder> loaded = LOADED.get(id.key());
    Encoder encoder = loaded == null ? null : loaded.get();
    if (encoder == null) {
      try {
        encoder = EncoderLibrary.installed().open(id, progress);
      } catch (IOException e) {
        throw new MissingEncoderException(id, e);
      }
      LOADED.put(id.key(), new WeakReference<>(encoder));
    }
    return encoder;
  }
}
