package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.RejectedPair;
import dev.weft.schemas.WeftSerdes;
import dev.weft.server.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;

/** Documents through the service as users run it. */
class DocumentsIT extends Folder {
  private WeftProcess serve(Object... options) throws IOException {
    return new WeftProcess(
            folder,
            Map.of(),
            "serve",
            "--data-dir",
            folder.resolve("data"),
            "--http-port",
            0,
            List.of(options))
        .onceReady();
  }

  private Path rows(int count, int sentences) throws IOException {
    return file(
        "documents.jsonl",
        IntStream.range(0, count)
            .mapToObj(
                n -> {
                  List<Pair> pairs =
                      IntStream.range(0, sentences)
                          .mapToObj(k -> Deployment.SAMPLE.get((n * 7 + k) % 240))
                          .toList();
                  return "{\"source\": [%s], \"target\": [%s]}\n"
                      .formatted(
                          pairs.stream()
                              .map(pair -> '"' + pair.source() + '"')
                              .collect(Collectors.joining(",")),
                          pairs.stream()
                              .map(pair -> '"' + pair.target() + '"')
                              .collect(Collectors.joining(",")));
                })
            .collect(Collectors.joining()));
  }

  private static boolean hasAllOf(int documents, List<AlignedPair> results) {
    Map<String, List<AlignedPair>> byDocument =
        results.stream().collect(Collectors.groupingBy(pair -> pair.getMetadata().get("document")));
    return byDocument.size() == documents
        && byDocument.values().stream()
            .allMatch(
                pairs ->
                    pairs.size()
                        >= Integer.parseInt(pairs.get(0).getMetadata().get("documentPairs")));
  }

  @Test
  void aNewLanguagePairStartsByItselfAndEachPairComesOnceThroughAKill() throws Exception {
    int port = WeftProcess.freePort();
    List<String> send =
        List.of(
            "send",
            "--documents",
            "--bootstrap-servers",
            "127.0.0.1:" + port,
            "--source-lang",
            "en",
            "--target-lang",
            "de");
    try (WeftProcess killed = serve("--port", port)) {
      Run.weft(send, "-i", rows(60, 30)).lines();
      await()
          .atMost(Deployment.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(killed.get("/metrics").body())
                      .contains("weft_documents_total{result=\"paired\"}", "weft_documents_lag "));
    }
    try (WeftProcess again = serve("--port", port);
        Deployment weft = new Deployment("127.0.0.1:" + port, "", new WeftSerdes())) {
      Run.weft(send, "-s", file("a.txt", "Hello."), "-t", file("b.txt", " ")).lines();
      weft.readUntil(() -> !weft.rejected.isEmpty() && hasAllOf(60, weft.aligned));
      weft.readToEnd();

      assertThat(weft.ids()).doesNotHaveDuplicates().hasSizeBetween(60 * 29, 60 * 30);
      assertThat(weft.rejected).extracting(RejectedPair::getId).containsExactly("a.txt");
      assertThat(again.stop().err()).doesNotContain("ERROR");
    }
  }

  @Test
  void streamGivesThePairsOfWeftSentencesInOrder() {
    List<String> expected =
        Run.weft("sentences", SentencesCommandTest.GUIDE).lines().stream()
            .map(line -> line.replaceAll("[ |]", ""))
            .toList();

    assertThat(
            Run.weft("stream", "--documents", SentencesCommandTest.GUIDE, "--output-format", "tsv")
                .lines())
        .allMatch(line -> line.matches(".*\t\\d+-\\d+.*"))
        .map(line -> line.substring(0, line.lastIndexOf('\t')).replaceAll("[ \t]", ""))
        .isEqualTo(expected);
  }

  @Test
  void aDeploymentWithNoRightToTheTopicKeepsAligning() throws Exception {
    Map<String, String> guarded =
        Map.of(
            "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "allow.everyone.if.no.acl.found", "true",
            "early.start.listeners", "CONTROLLER");
    try (EmbeddedBroker broker = new EmbeddedBroker(folder.resolve("broker"), 0, guarded);
        Deployment weft = new Deployment(broker.address(), "", new WeftSerdes());
        Admin admin = Admin.create(weft.cluster.adminSettings())) {
      admin
          .createAcls(
              List.of(
                  new AclBinding(
                      new ResourcePattern(
                          ResourceType.TOPIC, "document-pairs", PatternType.LITERAL),
                      new AccessControlEntry(
                          "User:*", "*", AclOperation.ALL, AclPermissionType.DENY))))
          .all()
          .get();
      weft.publish(Deployment.train(Deployment.GERMAN, Deployment.SAMPLE));
      try (WeftProcess service = serve(weft.options())) {
        await()
            .atMost(Deployment.PATIENCE)
            .until(() -> service.log().contains("taking no documents from document-pairs"));
        weft.sendTo(0, "still");
        weft.readUntil(() -> !weft.aligned.isEmpty());

        assertThat(weft.ids()).containsExactly("still");
        assertThat(service.isReady()).isTrue();
      }
    }
  }
}
