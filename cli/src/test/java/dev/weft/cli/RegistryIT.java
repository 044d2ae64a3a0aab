package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.cli.console.Resources;
import dev.weft.cli.console.Terminal;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.SchemaRegistry;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.TopicCursor;
import dev.weft.topologies.service.AlignmentService;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Against a real schema registry, with Confluent's JavaScript serializer as the other party. {@code
 * .ci/run} installs both and runs this.
 */
class RegistryIT extends BrokerTest {
  private static Process registry;
  private static String url;

  @BeforeAll
  static void startRegistry() throws IOException {
    int port = WeftProcess.freePort();
    url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
    registry =
        new ProcessBuilder(
                WeftProcess.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + port,
                "-jar",
                System.getProperty("weft.registry.jar"))
            .redirectErrorStream(true)
            .redirectOutput(new File("target/registry.log"))
            .start();
    await()
        .atMost(Deployment.PATIENCE)
        .ignoreExceptions()
        .until(() -> WeftProcess.fetch(url + "/subjects").statusCode() == 200);
  }

  @AfterAll
  static void stopRegistry() {
    registry.destroyForcibly().onExit().join();
  }

  private String confluent(String action, String topic, String input) throws Exception {
    Process node =
        new ProcessBuilder(
                "node",
                "../.ci/confluent/codec.js",
                action,
                url,
                topic,
                "../schemas/src/main/avro/SentencePair.avsc",
                input)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(node.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(node.waitFor()).isZero();
    return output;
  }

  private byte[] confluentPair(String topic, String id) throws Exception {
    String json =
        "{\"id\":\"%s\",\"sourceLang\":\"en\",\"targetLang\":\"de\",\"source\":\"the door\",\"target\":\"die Tür\",\"sourceTokens\":[\"the\",\"door\"]}"
            .replace("ü", "\\u00fc");
    return Base64.getDecoder().decode(confluent("write", topic, json.formatted(id)));
  }

  @Test
  void readsAndWritesTheConfluentFormatAndWaitsOutARegistryThatIsDown() throws Exception {
    Topics topics = weft.cluster.topics();
    weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
    try (RegistryGate gate = new RegistryGate(url);
        Deployment reader =
            new Deployment(
                broker.address(),
                topics.prefix(),
                new WeftSerdes(Encoding.AVRO, new SchemaRegistry(url, null)));
        AlignmentService service =
            startService(
                new Cluster(
                    weft.cluster.properties(),
                    topics,
                    new WeftSerdes(
                        Encoding.CONFLUENT,
                        new SchemaRegistry(gate.url(), RegistryGate.CREDENTIALS))))) {
      gate.open = false;
      weft.sendRaw("1", confluentPair(topics.sentencePairs(), "from-js")).get();
      weft.sendRaw("1", new byte[] {0, 0, 1, 0, 0, 0}).get();
      weft.sendRaw(
              "1",
              "{\"id\":\"from-json\",\"sourceLang\":\"en\",\"targetLang\":\"de\",\"source\":\"dog\",\"target\":\"Hund\"}"
                  .getBytes(UTF_8))
          .get();
      // Longer than a transaction may last.
      await().atMost(Deployment.PATIENCE).until(() -> gate.turnedAway.get() >= 34);
      assertThat(service.whyNotReady()).get().asString().contains("schema registry");
      gate.open = true;

      reader.readUntil(() -> reader.aligned.size() + reader.rejected.size() >= 3);
      assertThat(reader.aligned)
          .extracting(AlignedPair::getId)
          .containsExactly("from-js", "from-json");
      assertThat(reader.rejected)
          .extracting(RejectedPair::getReason)
          .containsExactly("unknown_schema");
      Run.weft("send", weft.options(), "-i", Run.SAMPLE, "--schema-registry", gate.url())
          .failsWith(1, "refused the credentials");
    }

    try (TopicCursor cursor = new TopicCursor(weft.cluster, topics.alignedPairs())) {
      byte[] first =
          await()
              .pollInSameThread()
              .until(cursor::poll, records -> !records.isEmpty())
              .iterator()
              .next()
              .value();
      assertThat(
              confluent("read", topics.alignedPairs(), Base64.getEncoder().encodeToString(first)))
          .contains(
              "\"id\":\"from-js\"",
              "{\"text\":\"Tür\",\"start\":4,\"end\":7}",
              "{\"source\":1,\"target\":1,\"confidence\":0.");
    }
  }

  @Test
  void writesUnderASchemaThatSomeoneElseRegistered() throws Exception {
    Path config =
        file(
            "kafka",
            "schema.registry.url=http://127.0.0.1:%d,%s\nauto.register.schemas=false\nuse.latest.version=true\n"
                .formatted(WeftProcess.freePort(), url));
    Run refused = Run.weft("send", weft.options(), "--config", config, "-i", Run.SAMPLE);
    assertThat(refused.status()).isOne();
    assertThat(refused.err())
        .contains("use.latest.version has no effect", "auto.register.schemas is false");

    confluentPair(weft.cluster.topics().sentencePairs(), "registers");
    assertThat(Run.weft("send", weft.options(), "--config", config, "-i", Run.SAMPLE).err())
        .contains("sent 241 pairs");
  }

  @Test
  void readsASchemaThatRefersToAnother() throws Exception {
    register(
        "origin",
        Map.of("schema", "{'type':'record','name':'crawl.Origin','fields':[]}".replace('\'', '"')));
    String pair =
        "{'type':'record','name':'dev.weft.avro.SentencePair','fields':[{'name':'origin','type':'crawl.Origin'},{'name':'source','type':'string'},{'name':'target','type':'string'}]}";
    int id =
        register(
            "crawled-value",
            Map.of(
                "schema",
                pair.replace('\'', '"'),
                "references",
                List.of(Map.of("name", "crawl.Origin", "subject", "origin", "version", 1))));

    SentencePair read =
        new WeftSerdes(Encoding.AVRO, new SchemaRegistry(url, null))
            .sentencePair()
            .deserializer()
            .deserialize("crawled", new byte[] {0, 0, 0, 0, (byte) id, 2, 's', 2, 't'});
    assertThat(List.of(read.getSource(), read.getTarget())).containsExactly("s", "t");
  }

  private static int register(String subject, Map<String, Object> body) throws Exception {
    ObjectMapper json = new ObjectMapper();
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + "/subjects/" + subject + "/versions"))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body)))
            .build();
    return json.readTree(
            HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body())
        .get("id")
        .asInt();
  }

  /** No container runs here: each Weft service's command and environment run as a process. */
  @Test
  void theServicesOfTheComposeFileWorkTogether() throws Exception {
    JsonNode services =
        new YAMLMapper().readTree(new File("../docker/compose.yaml")).get("services");
    assertThat(services.fieldNames())
        .toIterable()
        .containsExactly("kafka", "registry", "aligner-1", "aligner-2", "retraining");
    Terminal terminal = new Terminal(System.err, false, System::nanoTime);
    try (Resources resources = new Resources(terminal);
        Deployment compose =
            new Deployment(
                broker.address(),
                "",
                new WeftSerdes(Encoding.AVRO, new SchemaRegistry(url, null)))) {
      List<WeftProcess> processes = new ArrayList<>();
      for (String name : List.of("aligner-1", "aligner-2", "retraining")) {
        UnaryOperator<String> local =
            text ->
                text.replace("kafka:9092", broker.address())
                    .replace("http://registry:8080/apis/ccompat/v6", url)
                    .replace("0.0.0.0", "127.0.0.1")
                    .replace("9464", "0")
                    .replace("/data", folder.resolve(name).toString());
        Map<String, String> variables = new HashMap<>();
        services
            .get(name)
            .get("environment")
            .properties()
            .forEach(
                entry -> variables.put(entry.getKey(), local.apply(entry.getValue().asText())));
        processes.add(
            resources.add(
                new WeftProcess(
                    folder,
                    variables,
                    services
                        .get(name)
                        .get("command")
                        .valueStream()
                        .map(word -> local.apply(word.asText()))
                        .toList())));
      }
      await()
          .atMost(Deployment.PATIENCE)
          .until(() -> processes.stream().allMatch(WeftProcess::isReady));

      Run.weft("send", compose.options(), "--schema-registry", url, "-i", Run.SAMPLE).lines();

      compose.readUntil(() -> compose.aligned.size() >= 241);
      assertThat(compose.aligned)
          .extracting(AlignedPair::getId)
          .hasSize(241)
          .doesNotHaveDuplicates();
    }
  }
}
