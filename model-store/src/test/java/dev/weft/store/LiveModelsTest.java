package dev.weft.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import dev.weft.avro.ModelCatalog;
import dev.weft.avro.ModelManifest;
import dev.weft.store.time.Time;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveModelsTest {
  private static final String CATALOG = "catalog/en/de";

  private final Map<String, byte[]> topic = new HashMap<>();
  private final List<ModelManifest> versions = new ArrayList<>();
  private long nanos;
  private LiveModels models = new LiveModels(Long.MAX_VALUE, Time.SYSTEM::nanos);

  private String publish(int number) {
    topic.putAll(ModelRecords.of(Models.model(number)));
    ModelCatalog catalog = ModelRecords.decode(topic.get(CATALOG));
    versions.add(0, catalog.getVersions().get(0));
    catalog.setVersions(versions);
    topic.put(CATALOG, ModelRecords.encode(catalog));
    return catalog.getLive();
  }

  private String served() {
    models.note(CATALOG, topic.get(CATALOG));
    loadAll();
    return models.get(Models.LANGUAGES).model().version();
  }

  private void loadAll() {
    int loads = 0;
    while (models.load(topic::get)) {
      assertThat(++loads).isLessThan(10);
    }
  }

  /** Three language pairs, with room for two. */
  private List<Languages> crowd() {
    List<Languages> all = Stream.of("aa", "bb", "cc").map(tag -> new Languages("en", tag)).toList();
    all.forEach(languages -> topic.putAll(ModelRecords.of(Models.model(languages, 1))));
    models =
        new LiveModels(
            5 * LiveModels.HEAP_PER_BYTE * ModelFile.of(Models.model(1)).length() / 2, () -> nanos);
    all.stream().map(ModelRecords::catalogKey).forEach(key -> models.note(key, topic.get(key)));
    loadAll();
    assertThat(models.all()).hasSize(2);
    return all.stream()
        .sorted(Comparator.comparing(languages -> !models.all().containsKey(languages)))
        .toList();
  }

  private void pass(int seconds) {
    nanos += Duration.ofSeconds(seconds).toNanos();
  }

  @Test
  void followsTheLiveVersion() {
    assertThat(publish(1)).isEqualTo(served());
    assertThat(publish(2)).isEqualTo(served());
    assertThat(models.refusals()).isZero();
  }

  @Test
  void servesAnOfferedModelItselfOnceItIsLive() {
    VersionedModel offered =
        new VersionedModel(Models.model(2), ModelFile.versionOf(Models.model(2)));
    models.offer(offered);

    assertThat(publish(1)).isEqualTo(served());
    assertThat(publish(2)).isEqualTo(served());
    assertThat(models.get(Models.LANGUAGES).model()).isSameAs(offered);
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

  @Test
  void aModelThatPairsWaitForTakesThePlaceOfTheOneUsedLeastLately() {
    List<Languages> all = crowd();
    pass(1);
    models.get(all.get(1));

    assertThat(models.exists(all.get(2))).isTrue();
    assertThat(models.ask(all.get(2))).isTrue();
    loadAll();

    assertThat(models.all()).containsOnlyKeys(all.get(1), all.get(2));
  }

  @Test
  void aModelStaysWhileItsPairsLeaveButNotForEver() {
    List<Languages> all = crowd();
    for (int second = 0; second < 20; second++, pass(1)) {
      all.forEach(models::ask);
      loadAll();
      assertThat(models.all()).containsOnlyKeys(all.get(0), all.get(1));
    }

    all.forEach(models::ask);
    loadAll();
    assertThat(models.all()).containsKey(all.get(2)).hasSize(2);
  }

  @Test
  void aModelThatWasRefusedIsTriedAgainAfterAWhile() {
    models = new LiveModels(0, () -> nanos);
    String chunk = "chunk/en/de/" + publish(1) + "/0";
    byte[] bytes = topic.remove(chunk);
    models.note(CATALOG, topic.get(CATALOG));
    models.ask(Models.LANGUAGES);
    loadAll();
    topic.put(chunk, bytes);
    assertThat(models.exists(Models.LANGUAGES)).isFalse();
    assertThat(models.ask(Models.LANGUAGES)).isFalse();

    pass(61);
    assertThat(models.ask(Models.LANGUAGES)).isTrue();
    loadAll();
    assertThat(models.get(Models.LANGUAGES)).isNotNull();
  }
}
