package dev.weft.encoder;

import dev.weft.alignment.encoders.EncoderId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The encoders that have a short name. Both are under the Apache License 2.0. */
final class Presets {
  private static final EncoderId MINI_LM =
      new EncoderId(
          "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
          "e8f8c211226b894fcb81acc59f3b34ba3efd5f42",
          6,
          "e80f587380e5eb1284c682b0d3d1e5de0adb5f2ae84b0b9a7f092838c2fea13e");
  private static final EncoderId M_BERT =
      new EncoderId(
          "google-bert/bert-base-multilingual-cased",
          "3f076fdb1ab68d5b2880cb87a0886f315b8146f8",
          8,
          "18f984832dd92266e666ddac44732b66def778b30026463c16970a292449a15c");

  static final Map<String, List<EncoderId>> BY_NAME =
      Map.of("small", List.of(MINI_LM), "large", List.of(MINI_LM, M_BERT));

  private Presets() {}

  /** The layer that was chosen on the dev splits, if these are the weights of a preset. */
  static Optional<Integer> layerOf(String checksum) {
    return Stream.of(MINI_LM, M_BERT)
        .filter(id -> id.checksum().equals(checksum))
        .findFirst()
        .map(EncoderId::layer);
  }
}
