package dev.weft.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  @Test
  void damageUnderAValidChecksumGivesAModelOrAClearError() throws Exception {
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < 500; round++) {
      byte[] body = Arrays.copyOf(bytes, bytes.length - 32);
      body[12 + random.nextInt(body.length - 12)] = (byte) random.nextInt();
      refused +=
          refusal(
                      ByteBuffer.allocate(bytes.length)
                          .put(body)
                          .put(MessageDigest.getInstance("SHA-256").digest(body))
                          .array())
                  == null
              ? 0
              : 1;
    }
    assertThat(refused).isBetween(20, 499);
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
