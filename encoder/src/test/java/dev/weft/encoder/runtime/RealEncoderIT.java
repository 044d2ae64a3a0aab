package dev.weft.encoder.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.alignment.parallel.Progress;
import dev.weft.encoder.PretrainedEncoders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The real encoders, beside what {@code .ci/encoder/reference.py} has from Python's libraries. */
@EnabledIfSystemProperty(named = "weft.encoder.reference", matches = ".+")
class RealEncoderIT {
  @Test
  void givesTheSamePiecesAndNearlyTheSameVectors() throws IOException {
    JsonNode reference =
        new ObjectMapper().readTree(Path.of(System.getProperty("weft.encoder.reference")).toFile());
    PretrainedEncoders library = new PretrainedEncoders();
    OnnxEncoder encoder =
        (OnnxEncoder)
            library.open(
                library
                    .find(
                        reference.get("model").asText(),
                        reference.get("layer").asInt(),
                        Progress.SILENT)
                    .get(0),
                Progress.SILENT);

    assertThat(reference.get("scripts")).hasSizeGreaterThanOrEqualTo(8);
    for (Map.Entry<String, JsonNode> script : reference.get("scripts").properties()) {
      DoubleSummaryStatistics cosines = new DoubleSummaryStatistics();
      for (JsonNode sentence : script.getValue()) {
        List<String> words = sentence.get("words").valueStream().map(JsonNode::asText).toList();
        int[] ids = encoder.pieces(words).stream().mapToInt(PieceTokenizer.Piece::id).toArray();
        assertThat(ids)
            .as("%s", words)
            .containsExactly(sentence.get("ids").valueStream().mapToInt(JsonNode::asInt).toArray());
        float[][] vectors = encoder.vectors(ids);
        for (int at = 0; at < sentence.get("vectors").size(); at++) {
          cosines.accept(cosine(vectors[at], sentence.get("vectors").get(at)));
        }
      }
      System.out.printf(
          "%s: %d sentences, cosine %.4f, at least %.4f%n",
          script.getKey(), script.getValue().size(), cosines.getAverage(), cosines.getMin());
      // Quantising the input of each layer costs about 0.01, with weights of seven bits or of
      // eight.
      assertThat(cosines.getAverage()).as(script.getKey()).isGreaterThan(0.98);
      assertThat(cosines.getMin()).as(script.getKey()).isGreaterThan(0.9);
    }
  }

  private static double cosine(float[] own, JsonNode other) {
    double product = 0;
    double ownSquares = 0;
    double otherSquares = 0;
    for (int k = 0; k < own.length; k++) {
      double value = other.get(k).asDouble();
      product += own[k] * value;
      ownSquares += own[k] * own[k];
      otherSquares += value * value;
    }
    return product / Math.sqrt(ownSquares * otherSquares);
  }
}
