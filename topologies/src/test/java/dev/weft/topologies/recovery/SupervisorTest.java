package dev.weft.topologies.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.topologies.cluster.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

class SupervisorTest {

  private final List<String> events = new ArrayList<>();
  private final CompletableFuture<String> change = new CompletableFuture<>();
  private final TestTime time = new TestTime();
  private final Supervisor supervisor = new Supervisor("testing", time, new Topics());

  /** Runs one life for each step, and is then told to stop. */
  private void live(Step... steps) throws Exception {
    Iterator<Step> left = List.of(steps).iterator();
    supervisor.keepRunning(
        layout ->
            new Supervisor.Run() {
              @Override
              public String runUntil(CompletableFuture<String> changed)
                  throws InterruptedException {
                if (!left.hasNext()) {
                  throw new InterruptedException();
                }
                return left.next().run(changed);
              }

              @Override
              public void close() {
                events.add("close");
              }
            });
  }

  private static Step failing() {
    return changed -> {
      throw new KafkaException("the broker is away");
    };
  }

  @Test
  void startsAgainAfterPausesThatDoubleUpToEightSeconds() {
    assertThatThrownBy(
            () -> live(Stream.generate(SupervisorTest::failing).limit(7).toArray(Step[]::new)))
        .isInstanceOf(InterruptedException.class);

    assertThat(time.pauses).containsExactly(250L, 500L, 1000L, 2000L, 4000L, 8000L, 8000L);
    assertThat(supervisor.repeatedFailure().orElseThrow())
        .contains("7 starts in a row", "the broker is away");
  }

  @Test
  void aRunThatHasSettledForgetsTheFailuresBeforeIt() {
    Step settled =
        changed -> {
          assertThat(supervisor.repeatedFailure()).isPresent();
          time.now = time.now.plusSeconds(30);
          assertThat(supervisor.repeatedFailure()).isEmpty();
          return failing().run(changed);
        };

    assertThatThrownBy(() -> live(failing(), failing(), settled))
        .isInstanceOf(InterruptedException.class);

    assertThat(time.pauses).containsExactly(250L, 500L, 250L);
  }

  @Test
  void aChangeOfTheTopicsClosesTheRunBeforeTheyAreReadiedAgain() {
    change.complete("a topic has grown");

    assertThatThrownBy(() -> live(CompletableFuture::join))
        .isInstanceOf(InterruptedException.class);

    assertThat(events)
        .containsExactly("ready", "unwatch", "close", "ready again", "unwatch", "close");
  }

  @Test
  void aFaultThatCannotPassEndsIt() {
    Step forbidden =
        changed -> {
          throw new KafkaException(new TopicAuthorizationException("no right to read"));
        };

    assertThatThrownBy(() -> live(failing(), forbidden, failing()))
        .hasRootCauseMessage("no right to read");

    assertThat(time.pauses).hasSize(1);
    assertThat(events).endsWith("close");
  }

  @Test
  void aFirstStartThatFailsIsAMistakeInTheCall() {
    assertThatThrownBy(
            () ->
                supervisor.keepRunning(
                    layout -> {
                      throw new IOException("the folder is in use");
                    }))
        .hasMessage("the folder is in use");

    assertThat(time.pauses).isEmpty();
  }

  private interface Step {
    String run(CompletableFuture<String> changed);
  }

  private final class Topics implements Supervisor.Ground, Supervisor.Watch {
    @Override
    public Layout ready() {
      events.add("ready");
      return new Layout(Map.of());
    }

    @Override
    public Layout readyAgain(Layout before) {
      events.add("ready again");
      return before;
    }

    @Override
    public Supervisor.Watch watch(Layout layout) {
      return this;
    }

    @Override
    public CompletableFuture<String> change() {
      return change;
    }

    @Override
    public Optional<String> silence() {
      return Optional.empty();
    }

    @Override
    public void close() {
      events.add("unwatch");
    }
  }
}
