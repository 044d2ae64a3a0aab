package dev.weft.encoder.weights;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/**
 * What {@code config.json} says of a network (Devlin et al. 2019; Conneau et al. 2020).
 *
 * @param firstPosition the row of the position table that a sentence starts at
 */
public record Architecture(
    int layers,
    int width,
    int heads,
    int positions,
    int firstPosition,
    float epsilon,
    Activation activation) {
  /** The function inside a layer's feed-forward part. */
  public enum Activation {
    GELU,
    TANH_GELU,
    RELU
  }

  static Architecture of(JsonNode config, String model) throws IOException {
    String type = config.path("model_type").asText("");
    String places = config.path("position_embedding_type").asText("absolute");
    require(
        type.equals("bert") || type.equals("xlm-roberta"),
        model,
        type.isEmpty() ? "names no model_type" : "is of the type " + type);
    require(!config.path("is_decoder").asBoolean(), model, "is a decoder");
    require(places.equals("absolute"), model, "has positions of the kind " + places);
    String function = config.path("hidden_act").asText("gelu");
    Architecture found =
        new Architecture(
            config.path("num_hidden_layers").asInt(12),
            config.path("hidden_size").asInt(768),
            config.path("num_attention_heads").asInt(12),
            config.path("max_position_embeddings").asInt(512),
            type.equals("bert") ? 0 : config.path("pad_token_id").asInt(1) + 1,
            (float) config.path("layer_norm_eps").asDouble(1e-12),
            switch (function) {
              case "gelu" -> Activation.GELU;
              case "gelu_new", "gelu_fast", "gelu_pytorch_tanh" -> Activation.TANH_GELU;
              case "relu" -> Activation.RELU;
              default -> throw refusal(model, "has the activation " + function);
            });
    require(
        found.layers > 0
            && found.heads > 0
            && found.width > 0
            && found.width % found.heads == 0
            && found.firstPosition >= 0
            && found.positions >= found.firstPosition + 8,
        model,
        "has impossible sizes in its config.json");
    return found;
  }

  private static void require(boolean holds, String model, String otherwise) throws IOException {
    if (!holds) {
      throw refusal(model, otherwise);
    }
  }

  private static IOException refusal(String model, String why) {
    return new IOException("%s %s; Weft runs BERT and XLM-R encoders only".formatted(model, why));
  }

  /**
   * Two thirds of the way up, where words are most alike across languages (Jalili Sabet et al.
   * 2020).
   */
  public int usualLayer() {
    return Math.max(1, 2 * layers / 3);
  }
}
