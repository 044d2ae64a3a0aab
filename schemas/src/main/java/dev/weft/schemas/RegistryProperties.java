package dev.weft.schemas;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Client properties under the names of Confluent's client. It notes which ones are read, so those
 * that have no effect need no list of their own. No message quotes a value: it may be a secret.
 */
final class RegistryProperties {
  /** Confluent's client takes any of its properties with or without this prefix, but ssl ones. */
  static final String PREFIX = "schema.registry.";

  static final String URL = PREFIX + "url";

  /** How the properties of Confluent's client and serializers start. None is one of Kafka's. */
  private static final List<String> STARTS =
      List.of(
          PREFIX,
          "auto.register.",
          "avro.",
          "basic.auth.",
          "bearer.auth.",
          "context.name.",
          "http.",
          "id.compatibility.",
          "key.schema.",
          "key.subject.",
          "latest.",
          "max.retries",
          "max.schemas.",
          "missing.",
          "normalize.",
          "propagate.schema.",
          "proxy.",
          "request.header.",
          "retries.max.wait.",
          "retries.wait.",
          "rule.",
          "schema.",
          "specific.avro.",
          "url.randomize",
          "use.",
          "value.schema.",
          "value.subject.");

  private final Map<String, String> all;
  private final Set<String> read = new HashSet<>();

  RegistryProperties(Map<String, String> all) {
    this.all = all;
  }

  static boolean isOne(String name) {
    return STARTS.stream().anyMatch(name::startsWith);
  }

  /** A value that is not blank. The name with the prefix overrides the one without. */
  Optional<String> get(String name) {
    for (String key : List.of(PREFIX + name, name)) {
      if (all.containsKey(key)) {
        read.add(key);
        return Optional.of(all.get(key).strip()).filter(value -> !value.isEmpty());
      }
    }
    return Optional.empty();
  }

  /** A value that another setting, which {@code because} names, cannot do without. */
  String require(String name, String because) {
    return get(name).orElseThrow(() -> new IllegalArgumentException(because + " needs " + name));
  }

  boolean flag(String name, boolean otherwise) {
    String value = get(name).orElse(String.valueOf(otherwise)).toLowerCase(Locale.ROOT);
    if (!value.equals("true") && !value.equals("false")) {
      throw new IllegalArgumentException(name + " must be true or false");
    }
    return value.equals("true");
  }

  int number(String name, int otherwise) {
    String value = get(name).orElse(String.valueOf(otherwise));
    if (!value.matches("\\d{1,9}")) {
      throw new IllegalArgumentException(name + " must be a whole number, and not negative");
    }
    return Integer.parseInt(value);
  }

  Duration milliseconds(String name, Duration otherwise) {
    return Duration.ofMillis(number(name, (int) otherwise.toMillis()));
  }

  /** The properties that start with this, by the rest of their name. Blank values are kept. */
  Map<String, String> under(String start) {
    Map<String, String> found = new TreeMap<>();
    all.forEach(
        (key, value) -> {
          if (key.startsWith(start)) {
            read.add(key);
            found.put(key.substring(start.length()), value.strip());
          }
        });
    return found;
  }

  /** Takes back that a property was read. */
  void ignore(String key) {
    read.remove(key);
  }

  /** The registry's properties that nothing has asked for. */
  Stream<String> unread() {
    return all.keySet().stream().filter(key -> isOne(key) && !read.contains(key)).sorted();
  }
}
