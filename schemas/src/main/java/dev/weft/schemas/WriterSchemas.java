package dev.weft.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/** Looks up the schemas that records name, and keeps them. Thread-safe. */
final class WriterSchemas {
  /**
   * Refusals that may concern one request alone. Under ACLs, Redpanda gives 403 for an unknown id.
   */
  private static final List<Integer> MAYBE_ONE_REQUEST = List.of(400, 403, 404, 405, 410, 422);

  private final RegistryServers servers;
  private final Map<Id, Schema> known = new ConcurrentHashMap<>();
  private volatile @Nullable String lastAllowed;

  WriterSchemas(RegistryServers servers) {
    this.servers = servers;
  }

  /** Each context of a registry has its own ids; the topic's subject tells it which is meant. */
  Schema byId(String topic, int id) {
    return find(new Id(topic, id), "/schemas/ids/" + id, topic);
  }

  Schema byGuid(UUID guid) {
    return find(new Id("", guid), "/schemas/guids/" + guid, "");
  }

  /** The id of a subject's newest version that gives the same bytes as this schema, if any does. */
  OptionalInt idWithLayoutOf(Schema schema, String subject) {
    String versions = "/subjects/" + encoded(subject) + "/versions";
    JsonNode numbers = servers.get(versions).body();
    for (int at = numbers.isArray() ? numbers.size() - 1 : -1; at >= 0; at--) {
      String path = versions + "/" + numbers.get(at).asInt();
      try {
        JsonNode entry = fetch(path, "");
        if (SchemaNormalization.toParsingForm(parse(path, entry))
            .equals(SchemaNormalization.toParsingForm(schema))) {
          return OptionalInt.of(entry.path("id").asInt());
        }
      } catch (UndecodableException e) {
        // It is not this schema, then.
      }
    }
    return OptionalInt.empty();
  }

  /** Not {@code computeIfAbsent}: one slow request must not hold up the look-ups of others. */
  private Schema find(Id id, String path, String topic) {
    Schema schema = known.get(id);
    if (schema == null) {
      schema = parse(path, fetch(path, topic));
      known.put(id, schema);
    }
    return schema;
  }

  private JsonNode fetch(String path, String topic) {
    String asked = topic.isEmpty() ? path : path + "?subject=" + encoded(topic + "-value");
    RegistryHttp.Answer answer = servers.get(asked);
    if (answer.status() == 403 && loginIsGood(topic)) {
      // The login may have become good only after the first request.
      answer = servers.get(asked);
    } else if (answer.status() == 401 || answer.status() == 403) {
      throw servers.unavailable(answer);
    }
    if (hasSchema(answer, asked)) {
      return answer.body();
    }
    if (!topic.isEmpty() && answer.status() != 401) {
      // Not every registry takes a subject that the id does not belong to.
      answer = servers.get(path);
      if (hasSchema(answer, path)) {
        return answer.body();
      }
    }
    if (answer.isNotFound()
        || (MAYBE_ONE_REQUEST.contains(answer.status()) && loginIsGood(topic))) {
      throw UndecodableException.unknownSchema(
          "the schema registry has nothing at "
              + path
              + (answer.status() == 403 ? " that this account may read" : ""));
    }
    throw servers.unavailable(answer);
  }

  private boolean hasSchema(RegistryHttp.Answer answer, String path) {
    boolean found = answer.status() == 200 && answer.body().hasNonNull("schema");
    if (found) {
      lastAllowed = path;
    }
    return found;
  }

  /**
   * A refusal may come from wrong credentials, a proxy or a wrong base path. If the registry
   * answers another request that needs the same login, the record is to blame and must not hold up
   * its partition.
   */
  private boolean loginIsGood(String topic) {
    String allowed = lastAllowed;
    if (servers.get("/subjects").body().isArray()
        || (allowed != null && servers.get(allowed).status() == 200)) {
      return true;
    }
    RegistryHttp.Answer versions =
        servers.get("/subjects/" + encoded(topic + "-value") + "/versions");
    return versions.body().isArray() || versions.isNotFound();
  }

  /** A writer's defaults and names play no part in reading, so they need not be valid. */
  private Schema parse(String path, JsonNode entry) {
    return parse(
        path,
        entry,
        "",
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false),
        new HashSet<>());
  }

  private Schema parse(
      String path, JsonNode entry, String outerContext, Schema.Parser parser, Set<String> seen) {
    String type = entry.path("schemaType").asText("AVRO");
    if (!type.equals("AVRO")) {
      throw UndecodableException.unknownSchema(path + " is a " + type + " schema, not an Avro one");
    }
    String context = contextOf(entry.path("subject").asText(), outerContext);
    for (JsonNode reference : entry.path("references")) {
      String subject = reference.path("subject").asText();
      int version = reference.path("version").asInt();
      String referenced =
          "/subjects/%s/versions/%s?deleted=true"
              .formatted(
                  encoded(subject.startsWith(":.") ? subject : context + subject),
                  version < 0 ? "latest" : version);
      if (seen.add(reference.path("name").asText())) {
        parse(referenced, fetch(referenced, ""), context, parser, seen);
      }
    }
    try {
      return parser.parse(entry.get("schema").asText());
    } catch (RuntimeException e) {
      throw UndecodableException.unknownSchema(
          path + " is no valid Avro schema: " + e.getMessage());
    }
  }

  /** A subject outside the default context reads {@code :.context:name}. */
  private static String contextOf(String subject, String otherwise) {
    int end = subject.startsWith(":.") ? subject.indexOf(':', 1) : -1;
    return end < 0 ? otherwise : subject.substring(0, end + 1);
  }

  private static String encoded(String subject) {
    return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
  }

  private record Id(String topic, Object numberOrGuid) {}
}
