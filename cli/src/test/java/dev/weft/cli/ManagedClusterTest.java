package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.broker.EmbeddedBroker;
import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;

/** A cluster that, as managed ones do, lets its users choose few topic settings. */
public class ManagedClusterTest extends Folder {
  @Test
  void doesWithoutTheSettingsThatAreNotEssential() throws Exception {
    try (EmbeddedBroker broker =
        new EmbeddedBroker(
            folder.resolve("broker"),
            0,
            Map.of("create.topic.policy.class.name", OnlyCompaction.class.getName()))) {
      assertThat(
              Run.weft("stream", "--bootstrap-servers", broker.address(), "-i", Run.SAMPLE).lines())
          .isEqualTo(Run.weft("align", "-i", Run.SAMPLE).lines());
      Run.weft(
              "models",
              "list",
              "--bootstrap-servers",
              broker.address(),
              "--topic-prefix",
              "strict.")
          .failsWith(1, "cannot set up the topics", "cleanup.policy is fixed");
    }
  }

  public static final class OnlyCompaction implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
      topic
          .configs()
          .forEach(
              (name, value) -> {
                if (!topic.topic().startsWith("__")
                    && (!value.equals("compact") || topic.topic().startsWith("strict."))) {
                  throw new PolicyViolationException(name + " is fixed");
                }
              });
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }
}
