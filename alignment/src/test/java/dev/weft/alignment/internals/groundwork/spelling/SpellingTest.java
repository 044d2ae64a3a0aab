package dev.weft.alignment.internals.groundwork.spelling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.internals.groundwork.vectors.Vectors;
import dev.weft.alignment.internals.groundwork.vocabulary.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpellingTest {
  private final Spelling.Matcher matcher = new Spelling.Matcher();

  @Test
  void agreesWithThePlainRecurrenceOnRandomWords() {
    Random random = new Random(1);
    int similar = 0;
    for (int n = 0; n < 20_000; n++) {
      String a = word(random);
      String b = word(random);
      matcher.reset(new Spelling(a));
      assertThat(matcher.similarity(new Spelling(b))).as(a + " " + b).isEqualTo(plain(a, b));
      similar += plain(a, b) > 0 ? 1 : 0;
    }
    assertThat(similar).isGreaterThan(500);
  }

  @Test
  void findsTheSameLikenessesInAWholeSentence() {
    Random random = new Random(2);
    Likenesses likenesses = new Likenesses();
    for (int round = 0; round < 500; round++) {
      List<String> words =
          Stream.generate(() -> word(random)).limit(1 + random.nextInt(50)).toList();
      String other = random.nextBoolean() ? word(random) : words.get(0);
      likenesses.reset(words.size(), at -> new Spelling(words.get(at)));
      float[] found = new float[words.size()];
      int among = random.nextInt(words.size() + 1);
      for (int k = 0, count = likenesses.find(new Spelling(other), among, Vectors.loops());
          k < count;
          k++) {
        found[likenesses.place(k)] = likenesses.similarity(k);
      }
      for (int at = 0; at < found.length; at++) {
        assertThat(found[at]).isEqualTo(at < among ? plain(other, words.get(at)) : 0);
      }
    }
  }

  @Test
  void comparesAcrossScriptsAndAccents() {
    Vocabulary words = new Vocabulary();
    List.of("москва", "café", "१९४७").forEach(words::add);
    Romanizer romanizer = Romanizer.learn(words);
    Map.of("москва", "moskva", "café", "cafe", "१९४७", "1947")
        .forEach(
            (foreign, latin) -> {
              matcher.reset(romanizer.spell(foreign));
              assertThat(matcher.similarity(romanizer.spell(latin))).as(latin).isEqualTo(1);
            });
  }

  private static String word(Random random) {
    return random
        .ints(1 + random.nextInt(random.nextBoolean() ? 8 : 32), 'a', 'g')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static float plain(String a, String b) {
    int[][] common = new int[a.length() + 1][b.length() + 1];
    for (int i = 1; i <= a.length(); i++) {
      for (int j = 1; j <= b.length(); j++) {
        common[i][j] =
            a.charAt(i - 1) == b.charAt(j - 1)
                ? common[i - 1][j - 1] + 1
                : Math.max(common[i - 1][j], common[i][j - 1]);
      }
    }
    float ratio = (float) common[a.length()][b.length()] / Math.max(a.length(), b.length());
    return a.equals(b)
        ? 1
        : Math.min(a.length(), b.length()) < 4 || ratio < 0.5 ? 0 : ratio * ratio;
  }
}
