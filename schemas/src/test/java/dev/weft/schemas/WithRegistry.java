package dev.weft.schemas;

import dev.weft.avro.SentencePair;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A base for tests of the registry's client. */
abstract class WithRegistry {
  static final String TWO_FIELDS =
      json(
          "{'type':'record','name':'dev.weft.avro.SentencePair','fields':[{'name':'source','type':'string'},{'name':'target','type':'string'}]}");

  final List<String> ignored = new ArrayList<>();
  StubServer registry;

  static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  @BeforeEach
  void start() throws IOException {
    registry = new StubServer();
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  /** Serdes with properties given as {@code name=value}. */
  Serde<SentencePair> client(String... properties) {
    Map<String, String> all = new HashMap<>(Map.of("schema.registry.url", registry.url()));
    Stream.of(properties)
        .map(line -> line.split("=", 2))
        .forEach(parts -> all.put(parts[0], parts[1]));
    return new WeftSerdes(Encoding.CONFLUENT, SchemaRegistry.from(all, ignored::add).orElseThrow())
        .sentencePair();
  }

  /** Reads the two strings "s" and "t" under an id. */
  static SentencePair read(Serde<SentencePair> client, int id) {
    return client
        .deserializer()
        .deserialize("in", new byte[] {0, 0, 0, 0, (byte) id, 2, 's', 2, 't'});
  }
}
