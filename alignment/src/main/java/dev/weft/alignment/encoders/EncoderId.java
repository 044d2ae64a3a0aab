package dev.weft.alignment.encoders;

import java.util.List;

/**
 * How a model names its encoder. The checksum and the layer say which it is, and the rest where to
 * get it.
 *
 * @param origin an id on the Hugging Face Hub, or the absolute path of a folder
 * @param revision the commit on the Hub; empty for a folder
 * @param layer the one whose output is used, from 1
 * @param checksum a SHA-256 over its configuration, tokenizer and weights, in hex
 */
public record EncoderId(String origin, String revision, int layer, String checksum) {
  /** Checks the parts that become names of files. */
  public EncoderId {
    if (layer < 1 || !checksum.matches("[0-9a-f]{64}") || !revision.matches("([0-9a-f]{40})?")) {
      throw new IllegalArgumentException(
          "the encoder " + origin + " has no valid layer, checksum or revision");
    }
  }

  /** The same for all copies of one encoder, and short. */
  public String key() {
    return checksum.substring(0, 32) + "-" + layer;
  }

  /** Whether two lists name the same encoders, wherever they come from. */
  public static boolean areSame(List<EncoderId> some, List<EncoderId> others) {
    return some.stream()
        .map(EncoderId::key)
        .toList()
        .equals(others.stream().map(EncoderId::key).toList());
  }

  @Override
  public String toString() {
    return "%s (layer %d, checksum %s)".formatted(origin, layer, checksum.substring(0, 16));
  }
}
