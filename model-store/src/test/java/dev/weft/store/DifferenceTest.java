package dev.weft.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferenceTest {
  private static byte[] noise(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  /** With stretches put in, taken out and overwritten. */
  private static byte[] edited(byte[] bytes, Random random, int edits, int longest) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int at = 0;
    for (int place : random.ints(edits, 0, bytes.length + 1).sorted().toArray()) {
      out.write(bytes, at, Math.max(0, place - at));
      out.writeBytes(noise(random, random.nextInt(longest)));
      at = Math.min(bytes.length, Math.max(at, place) + random.nextInt(longest));
    }
    out.write(bytes, at, bytes.length - at);
    return out.toByteArray();
  }

  private static byte[] applied(InputStream difference, ModelFile base, long length)
      throws IOException {
    return Difference.apply(difference, base.open(), length, "test").readAllBytes();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void givesBackTheFileWhateverHasChanged(int seed) throws IOException {
    Random random = new Random(seed);
    byte[] old = noise(random, random.nextInt(1 << (11 + seed)));
    ModelFile base = Models.file(old);
    byte[] changed = edited(old, random, random.nextInt(8), 1 << (1 + random.nextInt(21)));
    // Every third file has its halves swapped, so that the second lies behind the window.
    ModelFile file =
        Models.file(
            seed % 3 > 0
                ? changed
                : ByteBuffer.allocate(changed.length)
                    .put(changed, changed.length / 2, changed.length - changed.length / 2)
                    .put(changed, 0, changed.length / 2)
                    .array());

    assertThat(applied(Difference.between(base, file).open(), base, file.length()))
        .isEqualTo(file.open().readAllBytes());
  }

  @Test
  void isSmallAlsoWhenAllThatFollowsAnInsertionHasMovedFar() throws IOException {
    Random random = new Random(1);
    byte[] old = noise(random, 8 << 20);
    byte[] changed =
        ByteBuffer.allocate(10 << 20)
            .put(noise(random, 1 << 20))
            .put(edited(old, random, 1000, 20))
            .array();

    assertThat(Difference.between(Models.file(old), Models.file(changed)).length())
        .isBetween(1L << 20, 5L << 18);
  }

  @Test
  void oneThatIsCutShortOrOfALaterReleaseIsRefused() throws IOException {
    ModelFile base = Models.file(noise(new Random(1), 1000));
    byte[] difference = Difference.between(base, base).open().readAllBytes();

    assertThatThrownBy(
            () ->
                applied(
                    new ByteArrayInputStream(difference, 0, difference.length - 3),
                    base,
                    base.length()))
        .hasMessageContaining("is corrupt");
    difference[11]++;
    assertThatThrownBy(() -> applied(new ByteArrayInputStream(difference), base, base.length()))
        .hasMessageContaining("upgrade Weft");
  }
}
