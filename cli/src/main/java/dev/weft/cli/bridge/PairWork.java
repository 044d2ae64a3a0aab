package dev.weft.cli.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Model;
import dev.weft.alignment.pipeline.Outcome;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import dev.weft.cli.console.Terminal;
import dev.weft.formats.corpus.Views;
import dev.weft.formats.results.Delivery;
import dev.weft.formats.rows.Row;
import java.util.ArrayList;
import java.util.List;

/** The operations on sentence pairs. */
final class PairWork {
  /** Scores and confidences have four decimals, and whole numbers are quicker to pass. */
  private static final int PARTS = 10_000;

  private PairWork() {}

  static List<String> strings(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  /**
   * For each pair the reason for its rejection, or else its score, its links, and a text that is
   * parsed only if it is wanted: the bounds of each side's tokens, and the confidences.
   */
  static List<Object> align(Model model, JsonNode request) {
    List<Pair> pairs = request.get("pairs").valueStream().map(PairWork::pair).toList();
    List<Object> results = new ArrayList<>(pairs.size());
    for (Outcome outcome :
        Aligner.of(model)
            .wanting(Want.LINKS, Want.SCORE)
            .maxTokens(request.get("maxTokens").asInt())
            .align(pairs)) {
      outcome.ifAlignedOrElse(
          aligned -> results.add(compact(aligned)),
          rejection -> {
            rejection.throwIfFault();
            results.add(rejection.message());
          });
    }
    return results;
  }

  private static Pair pair(JsonNode sides) {
    List<String> source = sides.get(0).isArray() ? strings(sides.get(0)) : null;
    List<String> target = sides.get(1).isArray() ? strings(sides.get(1)) : null;
    return new Pair(
        source == null ? sides.get(0).asText() : String.join(" ", source),
        target == null ? sides.get(1).asText() : String.join(" ", target),
        source,
        target,
        List.of(),
        null);
  }

  private static List<Object> compact(Alignment aligned) {
    StringBuilder more = new StringBuilder(512);
    for (Tokens side : List.of(aligned.source(), aligned.target())) {
      for (int bound : side.codePointBounds()) {
        more.append(bound).append(' ');
      }
      more.append(',');
    }
    Links links = aligned.links();

    for (int k = 0; k < links.size(); k++) {

      more.append(Math.round(PARTS * aligned.confidence(k))).append(' ');
    }
    return List.of(Math.round(PARTS * aligned.score()), links.toString(), more.toString());
  }

  /** As in {@code weft transfer}, tags are not lost if the pair cannot be aligned. */
  static String tags(Model model, JsonNode request, Terminal terminal) {
    Row row = inWords(Views.tagged(row(request), false), model);
    if (row.problem() != null) {
      throw new IllegalArgumentException(row.problem());
    }
    List<Delivery> delivery = new ArrayList<>();
    place(row, row.cargo().labels(), model)
        .ifAlignedOrElse(
            aligned -> delivery.add(Delivery.of(row, aligned)),
            rejection -> {
              rejection.throwIfFault();
              delivery.add(Delivery.unaligned(row, rejection.message()));
            });
    delivery.get(0).warnings().forEach(terminal::warn);
    return delivery.get(0).text();
  }

  static List<List<Object>> labels(Model model, JsonNode request) {
    List<Label> labels =
        request
            .get("labels")
            .valueStream()
            .map(one -> Label.of(one.get(0).asText(), one.get(1).asInt(), one.get(2).asInt()))
            .toList();
    return place(inWords(row(request), model), Labels.of(labels), model)
        .orElseThrow()
        .labels()
        .stream()
        .map(one -> List.<Object>of(one.name(), one.start(), one.end(), one.confidence()))
        .toList();
  }

  private static Row row(JsonNode request) {
    return Row.of("", 1, request.get("source").asText(), request.get("target").asText());
  }

  private static Row inWords(Row row, Model model) {
    return Views.inWords(row, model).tokenizedBy(Tokenizer.ICU);
  }

  private static Outcome place(Row row, Labels labels, Model model) {
    return Aligner.of(model).wanting(Want.LABELS).admit(row.pair(), labels).outcome();
  }
}
