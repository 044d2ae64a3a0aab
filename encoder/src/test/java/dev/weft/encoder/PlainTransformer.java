package dev.weft.encoder;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The equations of BERT in doubles, to hold the quantised graph against. */
final class PlainTransformer {
  private final TinyEncoder model;

  PlainTransformer(TinyEncoder model) {
    this.model = model;
  }

  /** The vectors of some pieces, without those of the marks around them. */
  double[][] run(List<String> pieces, int layers, int firstPosition) {
    List<String> all =
        Stream.of(List.of("[CLS]"), pieces, List.of("[SEP]")).flatMap(List::stream).toList();
    double[][] x = new double[all.size()][TinyEncoder.WIDTH];
    for (int at = 0; at < x.length; at++) {
      for (int k = 0; k < x[at].length; k++) {
        x[at][k] =
            table("word")[model.pieces.indexOf(all.get(at))][k]
                + table("position")[firstPosition + at][k]
                + table("token_type")[0][k];
      }
    }
    x = norm(x, new double[x.length][TinyEncoder.WIDTH], "embeddings.LayerNorm");
    for (int layer = 0; layer < layers; layer++) {
      String name = "encoder.layer." + layer + ".";
      x =
          norm(
              x,
              dense(attend(x, name + "attention.self."), name + "attention.output.dense"),
              name + "attention.output.LayerNorm");
      double[][] inner = dense(x, name + "intermediate.dense");
      for (double[] row : inner) {
        Arrays.setAll(
            row,
            k ->
                row[k]
                    / 2
                    * (1 + Math.tanh(0.7978846 * (row[k] + 0.044715 * Math.pow(row[k], 3)))));
      }
      x = norm(x, dense(inner, name + "output.dense"), name + "output.LayerNorm");
    }
    return Arrays.copyOfRange(x, 1, x.length - 1);
  }

  private float[][] table(String name) {
    return model.weights.get("embeddings." + name + "_embeddings.weight");
  }

  private double[][] attend(double[][] x, String name) {
    double[][] queries = dense(x, name + "query");
    double[][] keys = dense(x, name + "key");
    double[][] values = dense(x, name + "value");
    int size = TinyEncoder.WIDTH / TinyEncoder.HEADS;
    double[][] out = new double[x.length][TinyEncoder.WIDTH];
    for (int at = 0; at < x.length; at++) {
      for (int k = 0; k < TinyEncoder.WIDTH; k++) {
        double[] query = queries[at];
        int head = k / size * size;
        double[] odds =
            Stream.of(keys)
                .mapToDouble(
                    key ->
                        Math.exp(
                            IntStream.range(head, head + size)
                                    .mapToDouble(d -> query[d] * key[d])
                                    .sum()
                                / Math.sqrt(size)))
                .toArray();
        for (int other = 0; other < x.length; other++) {
          out[at][k] += values[other][k] * odds[other] / Arrays.stream(odds).sum();
        }
      }
    }
    return out;
  }

  private double[][] dense(double[][] x, String name) {
    float[][] weights = model.weights.get(name + ".weight");
    float[] bias = model.weights.get(name + ".bias")[0];
    return Stream.of(x)
        .map(
            row ->
                IntStream.range(0, bias.length)
                    .mapToDouble(
                        out ->
                            bias[out]
                                + IntStream.range(0, row.length)
                                    .mapToDouble(k -> weights[out][k] * row[k])
                                    .sum())
                    .toArray())
        .toArray(double[][]::new);
  }

  private double[][] norm(double[][] x, double[][] change, String name) {
    double[][] out = new double[x.length][];
    Arrays.setAll(
        out,
        at -> {
          double[] sum =
              IntStream.range(0, x[at].length).mapToDouble(k -> x[at][k] + change[at][k]).toArray();
          double mean = Arrays.stream(sum).average().orElseThrow();
          double spread =
              Math.sqrt(
                  Arrays.stream(sum)
                      .map(value -> Math.pow(value - mean, 2))
                      .average()
                      .orElseThrow());
          Arrays.setAll(
              sum,
              k ->
                  (sum[k] - mean) / spread * model.weights.get(name + ".weight")[0][k]
                      + model.weights.get(name + ".bias")[0][k]);
          return sum;
        });
    return out;
  }
}
