package dev.weft.encoder.runtime;

import static dev.weft.encoder.runtime.OnnxGraph.MICROSOFT;
import static dev.weft.encoder.runtime.OnnxGraph.STANDARD;

import dev.weft.encoder.weights.Architecture;
import dev.weft.encoder.weights.Tensors;
import java.io.IOException;
import java.util.Map;

/**
 * The first layers of a transformer (Vaswani et al. 2017), as a graph with quantised weights:
 *
 * <pre>
 * attended = norm(x + dense(attention(dense(x), dense(x), dense(x))))
 * next x   = norm(attended + dense(activation(dense(attended))))
 * </pre>
 */
final class Layers {
  /**
   * Weights take seven bits. With eight, a sum of two products can overflow on a processor without
   * VNNI, which would then give other results.
   */
  private static final int MOST_STEPS = 63;

  private final OnnxGraph graph = new OnnxGraph();
  private final Architecture shape;
  private final Tensors weights;

  private Layers(Architecture shape, Tensors weights) {
    this.shape = shape;
    this.weights = weights;
  }

  /** The ONNX model that takes summed embeddings through so many layers. */
  static byte[] upTo(int count, Architecture shape, Tensors weights) throws IOException {
    Layers layers = new Layers(shape, weights);
    String x = layers.norm(OnnxGraph.INPUT, "embeddings.LayerNorm");
    for (int layer = 0; layer < count; layer++) {
      x = layers.layer(x, "encoder.layer." + layer + ".");
    }
    return layers.graph.finish(x, shape.width());
  }

  private String layer(String x, String name) throws IOException {
    int width = shape.width();
    String attention =
        graph.node(
            MICROSOFT,
            "MultiHeadAttention",
            Map.of("num_heads", shape.heads()),
            dense(x, name + "attention.self.query", width, width),
            dense(x, name + "attention.self.key", width, width),
            dense(x, name + "attention.self.value", width, width));
    String attended = residual(x, attention, name + "attention.output", width);
    int inner = weights.rows(name + "intermediate.dense.weight");
    return residual(
        attended,
        activation(dense(attended, name + "intermediate.dense", width, inner)),
        name + "output",
        inner);
  }

  private String residual(String x, String change, String name, int inputs) throws IOException {
    return norm(
        graph.node(
            STANDARD, "Add", Map.of(), x, dense(change, name + ".dense", inputs, shape.width())),
        name + ".LayerNorm");
  }

  private String activation(String x) {
    return switch (shape.activation()) {
      case GELU -> graph.node(MICROSOFT, "Gelu", Map.of(), x);
      case TANH_GELU -> graph.node(MICROSOFT, "FastGelu", Map.of(), x);
      case RELU -> graph.node(STANDARD, "Relu", Map.of(), x);
    };
  }

  private String dense(String x, String name, int inputs, int outputs) throws IOException {
    Quantised matrix =
        Quantised.of(weights.rows(name + ".weight", 0, outputs, inputs), inputs, MOST_STEPS);
    return graph.node(
        MICROSOFT,
        "DynamicQuantizeMatMul",
        Map.of(),
        x,
        graph.constant(matrix.turned(), inputs),
        graph.constant(matrix.scales()),
        "",
        graph.constant(weights.vector(name + ".bias", outputs)));
  }

  private String norm(String x, String name) throws IOException {
    return graph.node(
        STANDARD,
        "LayerNormalization",
        Map.of("axis", -1, "epsilon", shape.epsilon()),
        x,
        graph.constant(weights.vector(name + ".weight", shape.width())),
        graph.constant(weights.vector(name + ".bias", shape.width())));
  }
}
