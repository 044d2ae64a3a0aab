package dev.weft.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.weft.alignment.encoders.EncoderId;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.parallel.Workers;
import dev.weft.encoder.hub.HubSettings;
import dev.weft.encoder.hub.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
  private final Map<String, byte[]> files = new TinyEncoder(1).files();
  private final Map<String, String> variables = new HashMap<>();
  private final PretrainedEncoders library =
      new PretrainedEncoders(new HubSettings(variables::get));
  @TempDir Path home;
  private StubHub hub;

  @BeforeEach
  void start() throws IOException {
    hub = new StubHub(files);
    variables.putAll(Map.of("HF_HOME", home.toString(), "HF_ENDPOINT", hub.address()));
  }

  @AfterEach
  void stop() {
    hub.close();
  }

  private EncoderId find() throws IOException {
    return library.find(StubHub.MODEL, 0, Progress.SILENT).get(0);
  }

  private Path weights(Path cache) {
    return cache.resolve(
        "models--someone--tiny/snapshots/" + StubHub.COMMIT + "/model.safetensors");
  }

  private List<String> atTheStore() {
    return hub.requests.stream().filter(request -> request.startsWith("store")).toList();
  }

  private Path quantised(EncoderId id) {
    return home.resolve("assets/weft/encoders/v1").resolve(id.key());
  }

  @Test
  void fillsTheHubsCacheAndSendsTheTokenToTheHubAlone() throws IOException {
    Path cache = home.resolve("elsewhere");
    variables.putAll(Map.of("HF_TOKEN", "secret", "HF_HUB_CACHE", cache.toString()));
    AtomicLong reported = new AtomicLong();

    EncoderId id =
        library
            .find(
                StubHub.MODEL,
                0,
                new Progress() {
                  @Override
                  public void advance(long units) {
                    reported.addAndGet(units);
                  }
                })
            .get(0);

    byte[] bytes = files.get("model.safetensors");
    assertThat(id.revision()).isEqualTo(StubHub.COMMIT);
    assertThat(weights(cache)).hasBinaryContent(bytes);
    assertThat(Files.readSymbolicLink(weights(cache)))
        .hasToString("../../blobs/" + StubHub.digest("SHA-256", "", bytes));
    assertThat(cache.resolve("models--someone--tiny/refs/main")).hasContent(StubHub.COMMIT);
    assertThat(hub.requests).contains("hub GET config.json Bearer secret");
    assertThat(atTheStore()).containsExactly("store GET model.safetensors");
    assertThat(reported).hasValueGreaterThan(bytes.length / 1000);
  }

  @Test
  void aWarmCacheNeedsNoHubAndASavedModelNoWeights() throws IOException {
    EncoderId id = find();
    hub.requests.clear();

    assertThat(find()).isEqualTo(id);
    Files.delete(weights(home.resolve("hub")).toRealPath());
    assertThat(library.open(id, Progress.SILENT).width()).isEqualTo(TinyEncoder.WIDTH);
    assertThat(hub.requests).isEmpty();
  }

  @Test
  void aWrongEndpointLeavesNoMarkInTheCache() throws IOException {
    String pinned = StubHub.MODEL + "@" + StubHub.COMMIT;
    variables.put("HF_ENDPOINT", hub.address() + "/no-hub");
    assertThatThrownBy(() -> library.find(pinned, 0, Progress.SILENT))
        .hasMessageEndingWith("/no-hub");

    variables.put("HF_ENDPOINT", hub.address());
    assertThat(library.find(pinned, 0, Progress.SILENT)).hasSize(1);
  }

  @Test
  void offlineItAsksNothing() {
    variables.put("HF_HUB_OFFLINE", "true");

    assertThatThrownBy(this::find).hasMessageContaining("HF_HUB_OFFLINE is set");
    assertThatThrownBy(() -> library.find("small", 0, Progress.SILENT))
        .hasMessageContaining("HF_HUB_OFFLINE is set");
    assertThat(hub.requests).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBrokenDownloadGoesOnOrStartsAgain(boolean ranges) throws IOException {
    hub.honoursRanges = ranges;
    hub.faults.add(bytes -> Arrays.copyOf(bytes, 70_000));

    find();

    assertThat(weights(home.resolve("hub"))).hasBinaryContent(files.get("model.safetensors"));
    assertThat(atTheStore())
        .containsExactly("store GET model.safetensors", "store GET model.safetensors bytes=70000-");
  }

  @Test
  void wrongBytesNeverEnterTheCache() throws IOException {
    hub.faults.addAll(Collections.nCopies(4, bytes -> new byte[bytes.length]));

    assertThatThrownBy(this::find)
        .hasMessageContaining("cannot download model.safetensors")
        .hasMessageContaining("its checksum is wrong");
    assertThat(weights(home.resolve("hub"))).doesNotExist();
    find();
    assertThat(weights(home.resolve("hub"))).hasBinaryContent(files.get("model.safetensors"));
  }

  @Test
  void damagedFilesAreMadeAgain() throws IOException {
    EncoderId id = find();
    byte[] whole = Files.readAllBytes(quantised(id));
    for (Path file : List.of(quantised(id), weights(home.resolve("hub")).toRealPath())) {
      byte[] bytes = Files.readAllBytes(file);
      bytes[bytes.length / 2] ^= 1;
      Files.write(file, bytes);
    }

    library.fetch(id, Progress.SILENT);

    assertThat(quantised(id)).hasBinaryContent(whole);
  }

  @Test
  void threadsThatRaceDownloadOnce() {
    assertThat(new Workers(4, Progress.SILENT).map(4, n -> assertDoesNotThrow(this::find)))
        .containsOnly(assertDoesNotThrow(this::find));
    assertThat(atTheStore()).hasSize(1);
  }

  @Test
  void goesThroughAProxyUnlessTheHostIsExempt() throws IOException {
    try (StubHub proxy = new StubHub(files)) {
      variables.put("HTTP_PROXY", proxy.address());
      variables.put("no_proxy", "example.org, 127.0.0.1");
      new Snapshot(new HubSettings(variables::get), StubHub.MODEL, StubHub.COMMIT, Progress.SILENT)
          .file("config.json");
      variables.remove("no_proxy");
      new Snapshot(new HubSettings(variables::get), StubHub.MODEL, StubHub.COMMIT, Progress.SILENT)
          .file("vocab.txt");

      assertThat(hub.requests).containsExactly("hub HEAD config.json", "hub GET config.json");
      assertThat(proxy.requests).containsExactly("hub HEAD vocab.txt", "hub GET vocab.txt");
    }
  }

  @Test
  void anotherArchitectureIsRefusedBeforeItsWeights() {
    files.put("config.json", "{\"model_type\": \"gpt2\"}".getBytes(UTF_8));

    assertThatThrownBy(this::find)
        .hasMessage("someone/tiny is of the type gpt2; Weft runs BERT and XLM-R encoders only");
    assertThat(atTheStore()).isEmpty();
  }

  @Test
  void wrongNamesAreExplained() {
    assertThatThrownBy(() -> library.find("someone/else", 0, Progress.SILENT))
        .hasMessageContaining("answers 401")
        .hasMessageContaining("HF_TOKEN");
    assertThatThrownBy(() -> library.find("smal", 0, Progress.SILENT))
        .hasMessageContaining("is not small, large, a folder");
    assertThatThrownBy(() -> library.find(StubHub.MODEL + "@../x", 0, Progress.SILENT))
        .hasMessageContaining("is no model and revision");
  }
}
