package dev.weft.topologies.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.ImportedAlignment;
import dev.weft.avro.LabelledSpan;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.avro.Token;
import dev.weft.records.PairRecords;
import dev.weft.topologies.testing.WeftHarness;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Valid records that make some stage's work grow faster than their size. */
class AwkwardRecordsTest {
  private static final List<String> MARKS = List.of(".", "-", "…", "!?", "\")", "_", "。");
  private static final List<String> FILLINGS =
      List.of("a", ".", "7", "amp;", "\u0301\u0316", "漢", "😀", "<b>");
  private static final WeftHarness WEFT = new WeftHarness();

  @BeforeAll
  static void train() {
    WEFT.train(
        "en",
        "de",
        List.of("the house ||| das Haus", "the book ||| das Buch", "a book ||| ein Buch"));
  }

  @AfterAll
  static void close() {
    WEFT.close();
  }

  private static String words(int count, IntFunction<String> word) {
    return IntStream.range(0, count).mapToObj(word).collect(Collectors.joining(" "));
  }

  private static String leaders(Random random) {
    String mark = MARKS.get(random.nextInt(MARKS.size()));
    int length = (20 + random.nextInt(170)) / mark.length();
    return words(100 + random.nextInt(200), n -> "book" + mark.repeat(length) + " " + n);
  }

  private static String tags(Random random) {
    return words(
        50 + random.nextInt(250),
        n -> "<a href=\"#" + n + "\"><b>house</b></a>" + "<br/>".repeat(random.nextInt(20)));
  }

  private static String hugeToken(Random random, int seed) {
    String filling = FILLINGS.get(seed % FILLINGS.size());
    return "the &"
        + filling.repeat((100_000 + random.nextInt(100_000)) / filling.getBytes(UTF_8).length)
        + " book";
  }

  private static List<LabelledSpan> labels(String text, int count, Random random) {
    int length = text.codePointCount(0, text.length());
    return Stream.generate(
            () -> {
              int start = random.nextInt(length);
              return new LabelledSpan(
                  "b", start, start + random.nextInt(2) * random.nextInt(length - start), 1f);
            })
        .limit(count)
        .toList();
  }

  private static SentencePair pair(String source, String target) {
    return PairRecords.toRecord("1", new Languages("en", "de"), Pair.of(source, target), Map.of());
  }

  private static AlignedPair onlyResultOf(SentencePair pair) {
    WEFT.send(pair);
    assertThat(WEFT.rejected()).extracting(RejectedPair::getDetail).isEmpty();
    List<AlignedPair> results = WEFT.aligned();
    assertThat(results).hasSize(1);
    return results.get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void eachGetsOneResultWithAllItsLabelsOnTheTarget(int seed) {
    Random random = new Random(seed);
    List<String> sides = List.of(leaders(random), tags(random), hugeToken(random, seed));
    for (int k = 0; k < sides.size(); k++) {
      SentencePair pair = pair(sides.get(k), sides.get((k + seed) % sides.size()));
      pair.setSourceLabels(
          labels(pair.getSource(), (seed + k) % 6 == 1 ? 1000 : 1 + random.nextInt(20), random));
      int length = pair.getTarget().codePointCount(0, pair.getTarget().length());
      assertThat(onlyResultOf(pair).getTargetLabels())
          .hasSameSizeAs(pair.getSourceLabels())
          .allMatch(
              label ->
                  0 <= label.getStart()
                      && label.getStart() <= label.getEnd()
                      && label.getEnd() <= length);
    }
  }

  @Test
  void aLabelInATableOfContentsFindsItsWord() {
    SentencePair pair =
        pair(
            words(260, n -> "Chapter" + ".".repeat(180) + " " + n),
            words(260, n -> "Kapitel" + ".".repeat(180) + " " + n));
    pair.setSourceLabels(List.of(new LabelledSpan("b", 0, 7, 1f)));
    AlignedPair result = onlyResultOf(pair);
    assertThat(result.getTargetLabels())
        .extracting(LabelledSpan::getStart, LabelledSpan::getEnd)
        .containsExactly(tuple(0, 7));
    assertThat(result.getAbstained()).doesNotContain("labels");
  }

  @Test
  void labelsThatWouldTakeTooLongArePlacedByPositionAndSaySo() {
    String text = words(700, n -> "(book)");
    SentencePair pair = pair(text, text);
    pair.setSourceLabels(labels(text, 1000, new Random(1)));
    assertThat(onlyResultOf(pair).getAbstained()).contains("labels");
  }

  @Test
  void anImportThatLinksEverythingAbstains() {
    SentencePair pair = pair(words(150, n -> "book"), words(150, n -> "Buch"));
    pair.setAlignments(
        List.of(
            new ImportedAlignment("dense", words(150 * 150, n -> n / 150 + "-" + n % 150)),
            new ImportedAlignment("sparse", words(150, n -> n + "-" + n))));
    assertThat(onlyResultOf(pair).getAbstained())
        .contains("import:dense")
        .doesNotContain("import:sparse");
  }

  @Test
  void aGivenTokenIsFoundAtTheEndOfALongRun() {
    SentencePair pair = pair(".".repeat(200_000) + "x", "Buch");
    pair.setSourceTokens(List.of(".".repeat(100_000) + "y", ".".repeat(100_000) + "x"));
    assertThat(onlyResultOf(pair).getSourceTokens())
        .extracting(Token::getStart)
        .containsExactly(-1, 100_000);
  }
}
