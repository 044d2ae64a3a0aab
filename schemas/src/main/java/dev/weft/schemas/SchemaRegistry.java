package dev.weft.schemas;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A client for the Confluent schema registry API. It caches what it learns and is thread-safe. */
public final class SchemaRegistry {
  private final RegistryServers servers;
  private final WriterSchemas writers;
  private final boolean registers;
  private final String query;
  private final Map<Entry, Integer> ids = new ConcurrentHashMap<>();

  /**
   * Makes a client; no request is sent until one is needed.
   *
   * @param url the root of the API, or several separated by commas; each may carry {@code
   *     user:password@}
   * @param credentials {@code user:password} for basic authentication, or null
   */
  public SchemaRegistry(String url, @Nullable String credentials) {
    this(
        new RegistryProperties(
            Map.of(
                RegistryProperties.URL,
                url,
                RegistryLogin.USER_INFO,
                credentials == null ? "" : credentials)));
  }

  private SchemaRegistry(RegistryProperties properties) {
    servers = new RegistryServers(properties);
    writers = new WriterSchemas(servers);
    registers = properties.flag("auto.register.schemas", true);
    query = properties.flag("normalize.schemas", false) ? "?normalize=true" : "";
  }

  /**
   * Makes a client from properties named as for Confluent's; docs/registry.md lists them.
   *
   * @param properties may hold Kafka's properties too
   * @param ignored is given the name of each registry property that has no effect
   * @return empty if there is no {@code schema.registry.url}
   * @throws IllegalArgumentException if a value cannot be used
   */
  public static Optional<SchemaRegistry> from(
      Map<String, String> properties, Consumer<String> ignored) {
    RegistryProperties own = new RegistryProperties(properties);
    Optional<SchemaRegistry> client =
        properties.containsKey(RegistryProperties.URL)
            ? Optional.of(new SchemaRegistry(own))
            : Optional.empty();
    own.unread().forEach(ignored);
    return client;
  }

  /** Whether a property is meant for a registry's client, and not for one of Kafka's. */
  public static boolean isProperty(String name) {
    return RegistryProperties.isOne(name);
  }

  Schema byId(String topic, int id) {
    return writers.byId(topic, id);
  }

  Schema byGuid(UUID guid) {
    return writers.byGuid(guid);
  }

  /** The id of a topic's value schema, which is registered if that is needed and allowed. */
  int idOf(String topic, Schema schema) {
    return ids.computeIfAbsent(
        new Entry(topic + "-value", schema), entry -> register(entry.subject(), schema));
  }

  private int register(String subject, Schema schema) {
    // Java's string hints are no part of the contract, and would make a second version of the
    // .avsc.
    String plain =
        schema
            .toString()
            .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
            .replace(",\"avro.java.string\":\"String\"", "");
    if (registers) {
      RegistryHttp.Answer registered = post("/subjects/" + subject + "/versions", plain);
      // An account that may only read can still use a schema that someone else registered.
      if (registered.status() != 403) {
        return id(registered);
      }
    }
    RegistryHttp.Answer answer = post("/subjects/" + subject, plain);
    if (!answer.isNotFound()) {
      return id(answer);
    }
    // Some registries find only the very text that was registered.
    OptionalInt id = writers.idWithLayoutOf(schema, subject);
    if (id.isPresent()) {
      return id.getAsInt();
    }
    throw servers.unavailable(
        "lacks %s.avsc of this release under the subject %s; register it there, as %s"
            .formatted(
                schema.getName(),
                subject,
                registers ? "this account may not" : "auto.register.schemas is false"));
  }

  private RegistryHttp.Answer post(String path, String schema) {
    return servers.post(
        path + query, RegistryHttp.JSON.createObjectNode().put("schema", schema).toString());
  }

  private int id(RegistryHttp.Answer answer) {
    if (answer.status() != 200 || !answer.body().hasNonNull("id")) {
      throw servers.unavailable(answer);
    }
    return answer.body().get("id").asInt();
  }

  private record Entry(String subject, Schema schema) {}
}
