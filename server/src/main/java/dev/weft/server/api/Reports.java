package dev.weft.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.weft.alignment.text.Languages;
import dev.weft.schemas.JsonRecords;
import dev.weft.server.monitoring.StatusJson;
import dev.weft.topologies.service.Activity;
import dev.weft.topologies.status.StatusWatch;
import java.io.IOException;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON that says what a server has and does. */
record Reports(ServedModels models, ApiServer.@Nullable Service service) {
  byte[] ofModels() {
    ObjectNode body = JsonNodeFactory.instance.objectNode();
    ArrayNode list = body.putArray("models");
    models
        .all()
        .forEach(
            one ->
                StatusJson.named(list, one.languages())
                    .put("version", one.version())
                    .put("preset", one.preset())
                    .put("pairs", one.pairs()));
    return body.toString().getBytes(UTF_8);
  }

  byte[] ofService() throws InterruptedException {
    if (service == null) {
      throw new Refusal(404, "not_a_service", "only weft serve has a status");
    }
    Map<Languages, String> versions =
        models.all().stream()
            .collect(Collectors.toMap(ServedModels.Entry::languages, ServedModels.Entry::version));
    ObjectNode body = ofDeployment(service.deployment());
    Activity activity = service.activity();
    ArrayNode list = body.putArray("languages");
    for (Languages languages :
        Stream.concat(versions.keySet().stream(), activity.languages().stream())
            .distinct()
            .sorted(Comparator.comparing(Languages::toString))
            .toList()) {
      Activity.Summary summary = activity.of(languages);
      ObjectNode row =
          StatusJson.named(list, languages)
              .put("version", versions.getOrDefault(languages, ""))
              .put("aligned", summary.aligned())
              .put("rate", summary.rate())
              .put("waiting", summary.waiting())
              .put("meanScore", summary.meanScore());
      summary.scores().forEach(row.putArray("scores")::add);
    }
    ArrayNode recent = body.putArray("recent");
    activity
        .recent()
        .forEach(
            result ->
                recent.addRawValue(new RawValue(new String(JsonRecords.write(result), UTF_8))));
    return body.toString().getBytes(UTF_8);
  }

  private static ObjectNode ofDeployment(StatusWatch deployment) throws InterruptedException {
    try {
      return StatusJson.of(deployment.get());
    } catch (IOException e) {
      return JsonNodeFactory.instance.objectNode().put("trouble", e.getMessage());
    }
  }
}
