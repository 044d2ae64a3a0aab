package dev.weft.encoder;

import dev.weft.alignment.encoders.Encoder;
import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.encoders.EncoderLibrary;
import dev.weft.alignment.parallel.Progress;
import dev.weft.encoder.hub.HubSettings;
import dev.weft.encoder.hub.Snapshot;
import dev.weft.encoder.runtime.OnnxEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Encoders from the Hugging Face Hub and from folders, run on ONNX Runtime. */
public final class PretrainedEncoders implements EncoderLibrary {
  private final HubSettings settings;

  public PretrainedEncoders() {
    this(HubSettings.ofThisProcess());
  }

  PretrainedEncoders(HubSettings settings) {
    this.settings = settings;
  }

  @Override
  public List<EncoderId> find(String name, int layer, Progress progress) throws IOException {
    EncoderCache cache = new EncoderCache(settings, progress);
    List<EncoderId> found = new ArrayList<>();
    String[] hub = name.split("@", 2);
    if (Presets.BY_NAME.containsKey(name)) {
      for (EncoderId id : Presets.BY_NAME.get(name)) {
        found.add(
            layer == USUAL_LAYER
                ? id
                : new EncoderId(id.origin(), id.revision(), layer, id.checksum()));
      }
    } else if (!name.isEmpty() && Files.isDirectory(Path.of(name))) {
      found.add(cache.inFolder(Path.of(name), layer));
    } else if (Snapshot.isId(hub[0]) && hub[0].contains("/") && !Files.exists(Path.of(name))) {
      found.add(cache.onHub(hub[0], hub.length > 1 ? hub[1] : "main", layer));
    } else {
      throw new IOException(
          "the encoder \""
              + name
              + "\" is not small, large, a folder, or OWNER/NAME on the Hugging Face Hub");
    }
    for (EncoderId id : found) {
      cache.get(id);
    }
    return List.copyOf(found);
  }

  @Override
  public void fetch(EncoderId id, Progress progress) throws IOException {
    new EncoderCache(settings, progress).get(id);
  }

  @Override
  public Encoder open(EncoderId id, Progress progress) throws IOException {
    return OnnxEncoder.open(new EncoderCache(settings, progress).get(id));
  }
}
