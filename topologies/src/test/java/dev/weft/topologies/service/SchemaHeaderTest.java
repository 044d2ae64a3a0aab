package dev.weft.topologies.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.SchemaRegistry;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.testing.WeftHarness;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

/**
 * The registry of RegistryIT is older than schema GUIDs, so a small server stands in for one here.
 */
class SchemaHeaderTest {
  @Test
  void readsASchemaGuidFromTheHeaderAndDoesNotPassItOn() throws IOException {
    UUID guid = new UUID(1, 2);
    HttpServer registry =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    registry.createContext(
        "/schemas/guids/" + guid,
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            // A writer's own schema, with fewer fields and in another order.
            String schema =
                "{'type':'record','name':'dev.weft.avro.SentencePair','fields':[{'name':'target','type':'string'},{'name':'source','type':'string'}]}";
            exchange
                .getResponseBody()
                .write(
                    new ObjectMapper()
                        .writeValueAsBytes(Map.of("schema", schema.replace('\'', '"'))));
          }
        });
    registry.createContext(
        "/subjects",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("[]".getBytes(UTF_8));
          }
        });
    registry.start();
    WeftSerdes serdes =
        new WeftSerdes(
            Encoding.JSON,
            new SchemaRegistry("http://127.0.0.1:" + registry.getAddress().getPort(), null));
    try (WeftHarness weft = new WeftHarness(serdes, Limits.DEFAULT)) {
      weft.train("und", "und", List.of("s ||| t"));
      byte[] id = ByteBuffer.allocate(17).put((byte) 1).putLong(1).putLong(2).array();
      weft.sendRaw(
          new TestRecord<>(
              null, new byte[] {2, 't', 2, 's'}, new RecordHeaders().add("__value_schema_id", id)));

      TestRecord<byte[], byte[]> result = weft.alignedRaw().get(0);
      assertThat(new String(result.value(), UTF_8)).contains("\"source\":\"s\",\"target\":\"t\"");
      assertThat(result.headers()).isEmpty();

      // This server answers a plain 404, as one that has no GUIDs does.
      id[1] = 9;
      weft.sendRaw(
          new TestRecord<>(
              null, new byte[] {0, 0}, new RecordHeaders().add("__value_schema_id", id)));
      assertThat(weft.rejected()).singleElement().asString().contains("unknown_schema");
    } finally {
      registry.stop(0);
    }
  }
}
