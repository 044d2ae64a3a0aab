package dev.weft.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.avro.SentencePair;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;

class RegistrySchemasTest extends WithRegistry {
  private static final SentencePair PAIR =
      SentencePair.newBuilder().setSource("s").setTarget("t").build();

  private void forbidEverything() {
    registry.replies = request -> new StubServer.Reply(403, Map.of("error_code", 403));
  }

  @Test
  void anIdThatAloneIsForbiddenIsTheRecordsFault() {
    forbidEverything();
    registry.on("GET /subjects", 200, List.of());
    assertThatThrownBy(() -> read(client(), 9))
        .isInstanceOf(UndecodableException.class)
        .hasMessageContaining("/schemas/ids/9 that this account may read");
  }

  @Test
  void anAccountThatMayNotListSubjectsIsKnownByTheIdsThatItMayRead() {
    forbidEverything();
    registry.on("GET /schemas/ids/1?subject=in-value", 200, Map.of("schema", TWO_FIELDS));
    Serde<SentencePair> client = client();
    assertThat(read(client, 1)).isEqualTo(PAIR);
    assertThatThrownBy(() -> read(client, 9)).isInstanceOf(UndecodableException.class);
  }

  @Test
  void orByTheSubjectOfItsTopic() {
    forbidEverything();
    registry.on("GET /subjects/in-value/versions", 200, List.of(1));
    assertThatThrownBy(() -> read(client(), 9)).isInstanceOf(UndecodableException.class);
  }

  @Test
  void aRefusedLoginNeverLeadsToTheSameIdInAnotherContext() {
    registry.on("GET /schemas/ids/1?subject=in-value", 401, Map.of());
    registry.on("GET /schemas/ids/1", 200, Map.of("schema", TWO_FIELDS));
    assertThatThrownBy(() -> read(client(), 1)).isInstanceOf(RegistryUnavailableException.class);
  }

  @Test
  void noRecordIsBlamedWhenEverythingIsForbidden() {
    forbidEverything();
    assertThatThrownBy(() -> read(client(), 9))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContaining("refused the credentials (HTTP 403)");
  }

  @Test
  void readsAWriterSchemaWhoseDefaultIsNotOfItsType() {
    String sloppy =
        TWO_FIELDS.replace(json("'type':'string'"), json("'type':'string','default':null"));
    registry.on("GET /schemas/ids/1", 200, Map.of("schema", sloppy));
    assertThat(read(client(), 1)).isEqualTo(PAIR);
  }

  @Test
  void findsAnIdAndItsReferencesInTheContextOfTheTopic() {
    Map<String, Object> inner = Map.of("name", "crawl.Empty", "subject", "empty", "version", 1);
    registry.on("GET /schemas/ids/1", 200, Map.of("schema", json("'int'")));
    registry.on(
        "GET /schemas/ids/1?subject=in-value",
        200,
        Map.of(
            "subject", ":.crawl:in-value",
            "schema",
                TWO_FIELDS.replace(
                    "}]}",
                    json(
                        "},{'name':'origin','type':'crawl.Origin'},{'name':'more','type':'crawl.Empty'}]}")),
            "references",
                List.of(Map.of("name", "crawl.Origin", "subject", "origin", "version", 2), inner)));
    registry.on(
        "GET /subjects/:.crawl:origin/versions/2?deleted=true",
        200,
        Map.of(
            "schema",
                json(
                    "{'type':'record','name':'crawl.Origin','fields':[{'name':'nothing','type':'crawl.Empty'}]}"),
            "references", List.of(inner)));
    registry.on(
        "GET /subjects/:.crawl:empty/versions/1?deleted=true",
        200,
        Map.of("schema", json("{'type':'record','name':'crawl.Empty','fields':[]}")));
    assertThat(read(client(), 1)).isEqualTo(PAIR);
  }

  @Test
  void namesASchemaOfAnotherType() {
    registry.on(
        "GET /schemas/ids/1", 200, Map.of("schema", "message M {}", "schemaType", "PROTOBUF"));
    assertThatThrownBy(() -> read(client(), 1))
        .isInstanceOf(UndecodableException.class)
        .hasMessageContaining("PROTOBUF");
  }

  @Test
  void registersNothingWhenItIsToldNotTo() {
    Serializer<SentencePair> out = client("auto.register.schemas=false").serializer();
    assertThatThrownBy(() -> out.serialize("out", PAIR))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContaining("SentencePair.avsc", "out-value", "auto.register.schemas");
    registry.on("POST /subjects/out-value", 200, Map.of("id", 7));
    assertThat(out.serialize("out", PAIR)).startsWith(0, 0, 0, 0, 7);
    assertThat(registry.requests)
        .extracting(StubServer.Request::line)
        .containsOnly("POST /subjects/out-value", "GET /subjects/out-value/versions");
  }
}
