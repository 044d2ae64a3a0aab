package dev.weft.server.monitoring;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.LastRound;
import dev.weft.topologies.status.Status;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** A status as {@code weft status --json} and {@code /v1/status} give it. */
public final class StatusJson {
  private StatusJson() {}

  public static ObjectNode of(Status status) {
    ObjectNode body = JsonNodeFactory.instance.objectNode();
    body.put("at", status.at().toString())
        .put("aligning", status.aligning())
        .put("retraining", status.retraining());
    status.recordVersion().ifPresent(version -> body.put("recordVersion", version));
    rows(
        status.models(),
        body.putArray("models"),
        (row, model) ->
            row.put("version", model.getVersion())
                .put("preset", model.getPreset())
                .put("pairs", model.getTrainingPairs())
                .put("publishedAt", Instant.ofEpochMilli(model.getPublishedAtMs()).toString()));
    rows(
        status.rates(),
        body.putArray("rates"),
        (row, rate) -> row.put("rate", Math.round(100 * rate) / 100.0));
    body.put("lag", status.lag());
    rows(
        status.waiting(),
        body.putArray("waiting"),
        (row, pairs) ->
            row.put("forModel", pairs.forModel()).put("forLearning", pairs.forLearning()));
    rows(
        status.rounds().stream().collect(Collectors.toMap(LastRound::languages, round -> round)),
        body.putArray("rounds"),
        (row, round) ->
            row.put("at", round.at().toString())
                .put("result", round.result())
                .put("detail", round.detail()));
    ObjectNode rejects = body.putObject("rejects");
    status.rejects().byReason().forEach(rejects.putObject("byReason")::put);
    ArrayNode latest = rejects.put("areAll", status.rejects().areAll()).putArray("latest");
    for (Status.Reject reject : status.rejects().latest()) {
      latest
          .addObject()
          .put("at", reject.at().toString())
          .put("id", reject.id())
          .put("reason", reject.reason())
          .put("detail", reject.detail())
          .put("origin", reject.origin())
          .put("text", reject.text());
    }
    return body;
  }

  private static <V> void rows(
      Map<Languages, V> values, ArrayNode list, BiConsumer<ObjectNode, V> fill) {
    values.entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
        .forEach(entry -> fill.accept(named(list, entry.getKey()), entry.getValue()));
  }

  /** Adds the object of a language pair to a list. */
  public static ObjectNode named(ArrayNode list, Languages languages) {
    return list.addObject()
        .put("sourceLang", languages.source())
        .put("targetLang", languages.target());
  }
}
