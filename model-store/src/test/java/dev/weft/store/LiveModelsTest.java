package dev.weft.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveModelsTest {
  private static final String CATALOG = "catalog/en/de";

  private final Map<String, byte[]> topic = new HashMap<>();
  private final List<ModelManifest> versions = new ArrayList<>();
  private final LiveModels models = new LiveModels();

  private String publish(int number) {
    topic.putAll(ModelRecords.of(Models.model(number)));
    ModelCatalog catalog = ModelRecords.decode(topic.get(CATALOG));
    versions.add(0, catalog.getVersions().get(0));
    catalog.setVersions(versions);
    topic.put(CATALOG, ModelRecords.encode(catalog));
    return catalog.getLive();
  }

  private String served() {
    models.refresh(Map.of(CATALOG, topic.get(CATALOG)), topic::get);
    return models.get(Models.LANGUAGES).version();
  }

  @Test
  void followsTheLiveVersion() {
    assertThat(publish(1)).isEqualTo(served());
    assertThat(publish(2)).isEqualTo(served());
    assertThat(models.refusals()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"corrupt", "incomplete", "too new", "bad catalog"})
  void keepsServingTheOldVersionWhenTheNewOneIs(String fault) {
    String old = publish(1);
    served();
    String chunk = "chunk/en/de/" + publish(2) + "/0";
    switch (fault) {
      case "corrupt" -> topic.get(chunk)[100]++;
      case "incomplete" -> topic.remove(chunk);
      case "too new" -> topic.get(chunk)[8]++;
      default -> topic.put(CATALOG, new byte[] {1, 2, 3});
    }
    assertThat(served()).isEqualTo(old);
    assertThat(models.refusals()).isEqualTo(1);
  }

  @Test
  void startsWithAnOlderVersionWhenTheLiveOneIsCorrupt() {
    String old = publish(1);
    topic.get("chunk/en/de/" + publish(2) + "/0")[100]++;
    assertThat(served()).isEqualTo(old);
  }
}
