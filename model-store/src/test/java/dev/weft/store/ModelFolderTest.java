package dev.weft.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.pipeline.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFolderTest {
  private static final Model MODEL = Models.model(1);

  @TempDir Path folder;
  private Path file;
  private byte[] bytes;
  private String version;

  @BeforeEach
  void save() throws IOException {
    version = ModelFolder.save(MODEL, folder);
    file = folder.resolve("model.weft");
    bytes = Files.readAllBytes(file);
  }

  @Test
  void loadsTheModelThatWasSaved() throws IOException {
    VersionedModel loaded = ModelFolder.load(folder);
    assertThat(loaded.version()).isEqualTo(version).isEqualTo(ModelFile.versionOf(MODEL));
    assertThat(loaded.model().align(Models.PAIR))
        .usingRecursiveComparison()
        .isEqualTo(MODEL.align(Models.PAIR));
    assertThat(folder.toFile().list()).containsExactly("model.weft");
  }

  @Test
  void holdsTheSameBytesAsTheChunksOnTheTopic() {
    ByteArrayOutputStream chunks = new ByteArrayOutputStream();
    ModelRecords.of(MODEL)
        .forEach(
            (key, value) ->
                chunks.writeBytes(key.startsWith("chunk/en/de/" + version) ? value : new byte[0]));
    assertThat(chunks.toByteArray()).isEqualTo(bytes);
  }

  @Test
  void tellsCorruptFromTooNewAndFromNoModel() throws IOException {
    assertThat(refusal(Arrays.copyOf(bytes, bytes.length - 1)))
        .isEqualTo(ModelFormatException.Kind.CORRUPT);
    assertThat(refusal("text, and not a model".getBytes(UTF_8)))
        .isEqualTo(ModelFormatException.Kind.NOT_A_MODEL);
    bytes[8] = ModelFile.FORMAT_VERSION + 1;
    assertThat(refusal(bytes)).isEqualTo(ModelFormatException.Kind.TOO_NEW);
  }

  @Test
  void refusesEveryDamagedFile() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      byte[] damaged =
          round % 3 == 0
              ? Arrays.copyOf(bytes, 1 + random.nextInt(2 * bytes.length))
              : bytes.clone();
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
      assertThat(refusal(damaged)).isNotNull();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void damageUnderAValidChecksumGivesAModelOrAClearError(int format) throws Exception {
    Random random = new Random(2);
    byte[] whole =
        format == ModelFile.FORMAT_VERSION
            ? bytes
            : Files.readAllBytes(Path.of("src/test/resources/format-" + format, "model.weft"));
    int refused = 0;
    for (int round = 0; round < 500; round++) {
      byte[] damaged = whole.clone();
      damaged[12 + random.nextInt(whole.length - 44)] = (byte) random.nextInt();
      if (format > 1) {
        sumSections(whole, damaged);
      }
      refused += refusal(summed(damaged)) == null ? 0 : 1;
    }
    assertThat(refused).isBetween(20, 499);
  }

  private static byte[] summed(byte[] file) throws Exception {
    byte[] body = Arrays.copyOf(file, file.length - 32);
    return ByteBuffer.allocate(file.length)
        .put(body)
        .put(MessageDigest.getInstance("SHA-256").digest(body))
        .array();
  }

  /** Walks the sections as docs/formats.md lays them out, and gives each a checksum that fits. */
  private static void sumSections(byte[] whole, byte[] damaged) {
    ByteBuffer in = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).position(12);
    for (int left = in.getInt(); left > 0; left--) {
      int name = in.getInt();
      int length = (int) in.position(in.position() + name + 4).getLong();
      CRC32C sum = new CRC32C();
      sum.update(damaged, in.position() + 4, length);
      ByteBuffer.wrap(damaged)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(in.position(), (int) sum.getValue());
      in.position(in.position() + 4 + length);
    }
  }

  @Test
  void refusesAVoterOrAVersionOfOneThatALaterReleaseAdded() throws Exception {
    int name = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("voter/context");
    for (int at : List.of(name + "voter/".length(), name + "voter/context".length())) {
      byte[] later = bytes.clone();
      later[at]++;
      assertThat(refusal(summed(later))).isEqualTo(ModelFormatException.Kind.TOO_NEW);
    }
  }

  @Test
  void namesTheSectionThatIsDamaged() throws Exception {
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("link-statistics") + 40]++;
    Files.write(file, summed(bytes));
    assertThatThrownBy(() -> ModelFolder.load(folder))
        .hasMessageContaining("checksum of its section link-statistics");
  }

  private ModelFormatException.Kind refusal(byte[] content) throws IOException {
    Files.write(file, content);
    try {
      ModelFolder.load(folder);
      return null;
    } catch (ModelFormatException e) {
      assertThat(e).hasMessageContaining("model.weft");
      return e.kind();
    }
  }
}
