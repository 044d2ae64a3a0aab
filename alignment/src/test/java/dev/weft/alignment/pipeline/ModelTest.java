package dev.weft.alignment.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.alignment.Toy;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.options.InductionOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelTest {
  private static final List<GoldPair> TRAINING = Toy.pairs(600, 1);
  private static final List<GoldPair> UNSEEN = Toy.pairs(100, 2);
  private static final Model MODEL = Toy.train(TrainingOptions.of(Toy.LANGUAGES), TRAINING, 1);

  @ParameterizedTest
  @EnumSource(Preset.class)
  void findsTheTrueLinksOfPairsItNeverSaw(Preset preset) {
    assertThat(
            Toy.error(
                Toy.train(TrainingOptions.of(Toy.LANGUAGES).preset(preset), TRAINING, 2), UNSEEN))
        .isLessThan(0.04);
  }

  @Test
  void linksUnknownWordsByTheirPrefixOrSpelling() {
    Pair pair = Pair.of(Toy.word(10, 'a') + "ish Zürich", "Zurich " + Toy.word(10, 'n') + "os");
    assertThat(MODEL.align(pair).links()).hasToString("0-1 1-0");
  }

  @Test
  void isTheSameWhateverTheThreadsAndTheOrderOfThePairs() throws IOException {
    List<GoldPair> shuffled = new ArrayList<>(TRAINING);
    Collections.shuffle(shuffled, new Random(1));
    assertThat(Toy.bytes(Toy.train(TrainingOptions.of(Toy.LANGUAGES), shuffled, 4)))
        .isEqualTo(Toy.bytes(MODEL));
  }

  @Test
  void givesTheSameResultsAfterBeingWrittenAndRead() throws IOException {
    var bytes = Toy.bytes(MODEL);
    Model read = Toy.read(bytes);
    for (GoldPair pair : Stream.concat(TRAINING.stream(), UNSEEN.stream()).toList()) {
      assertThat(read.align(pair.pair()))
          .usingRecursiveComparison()
          .isEqualTo(MODEL.align(pair.pair()));
    }
    assertThat(Toy.bytes(read)).isEqualTo(bytes);
  }

  @Test
  void decodesNoSectionThatAligningDoesNotNeed() throws IOException {
    Model induced =
        Toy.train(
            TrainingOptions.of(Toy.LANGUAGES).induction(InductionOptions.DEFAULT),
            TRAINING.subList(0, 20),
            1);
    Map<String, Toy.Written> sections = Toy.bytes(induced);
    for (String unneeded : List.of("link-statistics", "voter/grammar")) {
      assertThat(sections.put(unneeded, new Toy.Written(1, ByteBuffer.allocate(0)))).isNotNull();
    }
    Model read = Toy.read(sections);
    read.parts().readyToAlign();

    Pair pair = UNSEEN.get(0).pair();
    assertThat(read.align(pair)).usingRecursiveComparison().isEqualTo(induced.align(pair));
    assertThatThrownBy(() -> read.parts().statistics()).hasMessageContaining("ends too early");
  }

  @Test
  void alignsAPairAtTheTokenLimitAndSaysThatRepairAbstained() {
    IntFunction<String> side =
        letter ->
            new Random(1)
                .ints(1000, 10, 40)
                .mapToObj(n -> Toy.word(n, (char) letter))
                .collect(Collectors.joining(" "));
    Alignment alignment = MODEL.align(Pair.of(side.apply('a'), side.apply('n')));
    assertThat(alignment.links().filter((i, j) -> i == j).size()).isGreaterThan(980);
    assertThat(alignment.abstained()).containsExactly("span-repair");
  }

  @Test
  void trainsOnASinglePair() {
    GoldPair only = new GoldPair(Pair.of("Berlin", "Berlin"), GoldLinks.parse("0-0"));
    assertThat(
            Toy.error(
                Toy.train(TrainingOptions.of(Toy.LANGUAGES), List.of(only), 1), List.of(only)))
        .isZero();
  }

  @Test
  void saysWhyAPairCannotBeAligned() {
    assertThatThrownBy(() -> MODEL.align(Pair.of("a", " \t")))
        .isInstanceOf(InvalidPairException.class)
        .hasMessage("the target side is empty");
    assertThatThrownBy(() -> MODEL.align(Pair.of("a ".repeat(1001), "b")))
        .hasMessageContaining("1001 tokens, over the limit of 1000");
    assertThatThrownBy(
            () ->
                MODEL.align(
                    new Pair("a", "b", null, null, List.of(new Pair.Import("giza", "0-1")), null)))
        .hasMessageContaining("\"giza\": link 0-1 is out of range");
  }
}
