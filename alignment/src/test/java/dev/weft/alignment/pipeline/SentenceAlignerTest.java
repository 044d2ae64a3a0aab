package dev.weft.alignment.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.Document;
import dev.weft.alignment.documents.Group;
import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.parallel.Progress;
import dev.weft.alignment.text.Languages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The documents are in two made-up languages that share no word, so the groups are known. */
class SentenceAlignerTest {
  private static final SentenceAligner ALIGNER = SentenceAligner.create();
  private static final int WORDS = 1500;

  private final Random random = new Random(1);

  private static String word(int number, String letters) {
    Random own = new Random(number * 7919L + letters.hashCode());
    return own.ints(5, 0, letters.length())
        .mapToObj(k -> letters.substring(k, k + 1))
        .collect(Collectors.joining());
  }

  private Pair pair(int length) {
    int[] words = random.doubles(length).mapToInt(x -> (int) Math.pow(WORDS, x)).toArray();
    return Pair.of(
        IntStream.of(words)
            .mapToObj(n -> word(n, "abcdefghijklm"))
            .collect(Collectors.joining(" ", "", " .")),
        IntStream.of(words)
            .mapToObj(n -> word(n, "nopqrstuvwxyz"))
            .collect(Collectors.joining(" ", "", " .")));
  }

  private List<Pair> pairs(int count) {
    return Stream.generate(() -> pair(6 + random.nextInt(25))).limit(count).toList();
  }

  private static List<String> sources(List<Pair> pairs) {
    return pairs.stream().map(Pair::source).collect(Collectors.toCollection(ArrayList::new));
  }

  private static List<String> targets(List<Pair> pairs) {
    return pairs.stream().map(Pair::target).collect(Collectors.toCollection(ArrayList::new));
  }

  private static Bitext bitext(List<String> sources, List<String> targets) {
    return new Bitext(Document.ofSentences(sources), Document.ofSentences(targets));
  }

  private static SentenceAlignment align(List<String> sources, List<String> targets) {
    return checked(ALIGNER.align(List.of(bitext(sources, targets))).get(0));
  }

  private static SentenceAlignment checked(SentenceAlignment result) {
    assertThat(result.groups().stream().flatMap(group -> group.source().stream()).toList())
        .isEqualTo(
            IntStream.range(0, result.documents().source().sentences().size()).boxed().toList());
    assertThat(result.groups().stream().flatMap(group -> group.target().stream()).sorted().toList())
        .isEqualTo(
            IntStream.range(0, result.documents().target().sentences().size()).boxed().toList());
    assertThat(result.groups()).allMatch(group -> group.score() >= 0 && group.score() <= 1);
    return result;
  }

  private static List<Pair> found(SentenceAlignment result) {
    return result.pairs().stream()
        .map(group -> Pair.of(result.source(group), result.target(group)))
        .toList();
  }

  @Test
  void findsJoinedSentencesAndThoseWithNoPartner() {
    List<Pair> pairs = pairs(200);
    List<String> sources = sources(pairs);
    List<String> targets = targets(pairs);
    String four = String.join(" ", targets.subList(150, 154));
    targets.subList(150, 154).clear();
    targets.add(150, four);
    targets.remove(100);
    sources.set(50, sources.get(50) + " " + sources.remove(51));
    targets.add(20, pair(25).target());

    SentenceAlignment result = align(sources, targets);

    assertThat(result.groups())
        .filteredOn(group -> group.source().size() != 1 || group.target().size() != 1)
        .map(group -> group.source() + ":" + group.target())
        .containsExactly("[]:[20]", "[50]:[51, 52]", "[99]:[]", "[149, 150, 151, 152]:[150]");
  }

  @Test
  void crossesAMissingChapterThatIsWiderThanItsBeam() {
    List<Pair> pairs = pairs(1100);
    List<Pair> kept = Stream.concat(pairs.stream().limit(300), pairs.stream().skip(600)).toList();

    assertThat(found(align(sources(pairs), targets(kept)))).isEqualTo(kept);
  }

  @Test
  void findsABlockThatHasMoved() {
    List<Pair> pairs = pairs(300);
    List<String> targets = targets(pairs);
    Collections.rotate(targets.subList(100, 260), 20);

    assertThat(found(align(sources(pairs), targets))).isEqualTo(pairs);
  }

  @Test
  void saysWhenDocumentsAreNoTranslations() {
    List<Pair> pairs = pairs(200);
    Bitext unrelated = bitext(sources(pairs(30)), targets(pairs(30)));

    assertThat(align(sources(pairs), targets(pairs(200))).isTranslation()).isFalse();
    assertThat(ALIGNER.align(List.of(bitext(sources(pairs), targets(pairs)), unrelated)))
        .map(result -> checked(result).isTranslation())
        .containsExactly(true, false);
  }

  /** All sentences have the same length, so only their words can tell which one is missing. */
  @Test
  void aShortDocumentGainsFromAModelAndFromOtherDocuments() {
    List<Pair> corpus = pairs(400);
    Trainer trainer = new Trainer(TrainingOptions.of(Languages.UNKNOWN));
    corpus.forEach(trainer::add);
    SentenceAligner informed = ALIGNER.model(trainer.train());
    int[] right = new int[3];
    List<Bitext> all = new ArrayList<>(List.of(bitext(sources(corpus), targets(corpus))));
    List<List<Pair>> expected = new ArrayList<>();
    for (int n = 0; n < 10; n++) {
      List<Pair> pairs = Stream.generate(() -> pair(14)).limit(4).toList();
      expected.add(new ArrayList<>(pairs));
      expected.get(n).remove(n % 4);
      all.add(bitext(sources(pairs), targets(expected.get(n))));
    }
    List<SentenceAlignment> together = ALIGNER.align(all);
    for (int n = 0; n < 10; n++) {
      right[0] +=
          found(ALIGNER.align(all.subList(n + 1, n + 2)).get(0)).equals(expected.get(n)) ? 1 : 0;
      right[1] +=
          found(informed.align(all.subList(n + 1, n + 2)).get(0)).equals(expected.get(n)) ? 1 : 0;
      right[2] += found(together.get(n + 1)).equals(expected.get(n)) ? 1 : 0;
    }

    assertThat(right[0]).isLessThan(8);
    assertThat(right).endsWith(10, 10);
  }

  @Test
  void paragraphsDecideWhereTheWordsCannot() {
    String first = "Aaaa aaa aaaaa aaa aaaa aaaa aaa aaaaa aaaa aaa.";
    String last = "Cccc ccc ccccc ccc cccc cccc ccc ccccc cccc ccc.";
    Document target =
        Document.of(
            "Xxxx xxx xxxxx xxx xxxx xxxx xxx xxxxx xxxx xxx xxx.\n\nZzzz zzz zzzzz zzz zzzz zzzz zzz zzzzz zzzz zzz zzz.",
            "und");

    assertThat(ALIGNER.align(Document.of(first + " Bebe be.\n\n" + last, "und"), target).groups())
        .map(Group::source)
        .containsExactly(List.of(0, 1), List.of(2));
    assertThat(ALIGNER.align(Document.of(first + "\n\nBebe be. " + last, "und"), target).groups())
        .map(Group::source)
        .containsExactly(List.of(0), List.of(1, 2));
  }

  @Test
  void theThreadsChangeNothing() {
    List<Bitext> documents =
        Stream.generate(() -> pairs(80))
            .limit(5)
            .map(pairs -> bitext(sources(pairs), targets(pairs).subList(3, 80)))
            .toList();

    assertThat(ALIGNER.threads(3).align(documents)).isEqualTo(ALIGNER.align(documents));
  }

  @Test
  void accountsForEverySentenceOfAwkwardDocuments() {
    List<String> awkward =
        List.of(
            "",
            " ",
            ".",
            "a",
            "\u200b",
            "a ".repeat(600),
            "x".repeat(5000),
            "1 2 3",
            "家",
            "!!! ???");
    for (int n = 0; n < 60; n++) {
      align(
          random.ints(random.nextInt(12), 0, awkward.size()).mapToObj(awkward::get).toList(),
          random
              .ints(random.nextInt(n % 10 == 0 ? 200 : 12), 0, awkward.size())
              .mapToObj(awkward::get)
              .toList());
    }
  }

  @Test
  void aListenerCanEndTheWork() {
    List<Pair> pairs = pairs(20);
    SentenceAligner impatient =
        ALIGNER.progress(
            new Progress() {
              @Override
              public void advance(long units) {
                throw new IllegalStateException("too late");
              }
            });

    assertThatThrownBy(() -> impatient.align(List.of(bitext(sources(pairs), targets(pairs)))))
        .hasMessage("too late");
  }
}
