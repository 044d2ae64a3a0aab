package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.broker.EmbeddedBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SaslTest extends Folder {
  private static final String PASSWORD = "correct-horse";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"weft\" password=\"%s\"";

  @Test
  void passesPropertiesFromAFileAndTheEnvironmentAndNeverLogsTheSecret() throws Exception {
    Map<String, String> secured =
        Map.of(
            "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.client.plain.sasl.jaas.config",
                LOGIN.formatted(PASSWORD) + " user_weft=\"" + PASSWORD + "\";");
    try (EmbeddedBroker broker = new EmbeddedBroker(folder.resolve("broker"), 0, secured)) {
      String common =
          "bootstrap.servers="
              + broker.address()
              + "\nsecurity.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\n";
      Map<String, String> secret =
          Map.of("WEFT_KAFKA_SASL_JAAS_CONFIG", LOGIN.formatted(PASSWORD) + ";");
      try (WeftProcess stream =
          new WeftProcess(
              folder,
              secret,
              "stream",
              "-i",
              Run.SAMPLE,
              "--config",
              file("kafka", common),
              "--verbose")) {
        Run run = stream.finish();
        assertThat(run.lines()).isEqualTo(Run.weft("align", "-i", Run.SAMPLE).lines());
        assertThat(run.err()).contains("SASL_PLAINTEXT").doesNotContain(PASSWORD);
      }

      Run.weft(
              "read",
              "--config",
              file("wrong", common + "sasl.jaas.config=" + LOGIN.formatted("guess") + ";"))
          .failsWith(1, "refused the connection");
      Run malformed =
          Run.weft(
              "read",
              "--config",
              file("malformed", common + "sasl.jaas.config=Module required " + PASSWORD + ";"));
      malformed.failsWith(1, "sasl.jaas.config is malformed");
      assertThat(malformed.err()).doesNotContain(PASSWORD);
      try (WeftProcess verbose =
          new WeftProcess(
              folder, Map.of(), "read", "--config", folder.resolve("malformed"), "--verbose")) {
        assertThat(verbose.finish().err()).contains("is malformed").doesNotContain(PASSWORD);
      }
    }
  }

  @Test
  void aClusterThatDoesNotAnswerGivesOneClearError() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run.weft(
              "read",
              "--bootstrap-servers",
              "127.0.0.1:" + silent.getLocalPort(),
              "--config",
              file("kafka", "default.api.timeout.ms=4000\nrequest.timeout.ms=4000\n"))
          .failsWith(1, "cannot reach the cluster at 127.0.0.1:", "within 4 s");
    }
  }
}
