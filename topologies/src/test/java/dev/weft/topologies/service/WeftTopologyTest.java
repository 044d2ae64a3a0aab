package dev.weft.topologies.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Trainer;
import dev.weft.alignment.pipeline.TrainingOptions;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.ImportedAlignment;
import dev.weft.avro.LabelledSpan;
import dev.weft.avro.Link;
import dev.weft.avro.RejectedPair;
import dev.weft.avro.SentencePair;
import dev.weft.avro.Token;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.Topics;
import dev.weft.schemas.WeftSerdes;
import dev.weft.store.LiveModels;
import dev.weft.store.time.Time;
import dev.weft.topologies.cluster.Cluster;
import dev.weft.topologies.cluster.RecordVersion;
import dev.weft.topologies.recovery.RegistryRetry;
import dev.weft.topologies.testing.WeftHarness;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.TopologyDescription;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class WeftTopologyTest {
  private static final List<String> GERMAN =
      List.of(
          "the house ||| das Haus",
          "the book ||| das Buch",
          "a house ||| ein Haus",
          "a book ||| ein Buch",
          "the small book ||| das kleine Buch");

  private final WeftHarness weft = new WeftHarness(new WeftSerdes(), new Limits(10, 3));

  @AfterEach
  void close() {
    weft.close();
  }

  private static SentencePair.Builder pair() {
    return SentencePair.newBuilder()
        .setId("1")
        .setSourceLang("en")
        .setTargetLang("de")
        .setSource("the house")
        .setTarget("das Haus");
  }

  private static byte[] encoded(SentencePair.Builder pair) {
    return new WeftSerdes().sentencePair().serializer().serialize("", pair.build());
  }

  @Test
  void alignsAPairAndPassesTheRestOfItThrough() {
    weft.train("en", "de", GERMAN);
    weft.send(
        pair()
            .setSourceLang("EN")
            .setSource(" The  house")
            .setMetadata(Map.of("url", "u"))
            .build());

    AlignedPair result = weft.aligned().get(0);
    assertThat(result.getLinks())
        .extracting(Link::getSource, Link::getTarget)
        .containsExactly(tuple(0, 0), tuple(1, 1));
    assertThat(result.getSource()).isEqualTo(" The  house");
    assertThat(result.getSourceTokens())
        .containsExactly(new Token("The", 1, 4), new Token("house", 6, 11));
    assertThat(result.getMetadata()).containsExactly(entry("url", "u"));
    assertThat(weft.rejected()).isEmpty();
  }

  @Test
  void isOneChainOfNamedProcessorsWithNoRepartitioning() {
    Coverages coverages = new Coverages(Uuid.ZERO_UUID);
    ModelLoader models =
        new ModelLoader(
            new LiveModels(0, Time.SYSTEM::nanos),
            coverages,
            RecordVersion.fixed(2),
            Runnable::run);
    TopologyDescription description =
        WeftTopology.build(
                new WeftTopology.Parts(
                    Topics.DEFAULT,
                    new WeftSerdes(),
                    Limits.DEFAULT,
                    models,
                    new WaitRules(Duration.ZERO, models, coverages, Jobs.NONE),
                    new ServiceMetrics(new SimpleMeterRegistry(), Time.SYSTEM),
                    new Commits(Topics.DEFAULT, new SimpleMeterRegistry(), Time.SYSTEM),
                    new RegistryRetry()))
            .describe();
    assertThat(description.subtopologies()).hasSize(1);
    assertThat(description.subtopologies().iterator().next().nodes())
        .extracting(TopologyDescription.Node::name)
        .containsSubsequence(
            "sentence-pairs",
            "prepare",
            "baseline",
            "import",
            "stems",
            "prefixes",
            "vote",
            "span-repair",
            "score",
            "emit");
  }

  @Test
  void otherFormsOfATagFindTheModelAndKeepTheirOwnInTheResult() {
    weft.send("early", "eng", "deu", "the house", "das Haus");
    weft.train("en", "de", GERMAN);
    weft.send("late", "en_US", "deu_Latn", "the house", "das Haus");

    assertThat(weft.aligned())
        .extracting(AlignedPair::getSourceLang)
        .containsExactly("eng", "en-us");
  }

  @Test
  void holdsPairsUntilTheirOwnModelComes() {
    weft.send("1", "en", "de", "the house", "das Haus");
    weft.send("2", "en", "fr", "the house", "la maison");
    weft.send("3", "en", "de", "a book", "ein Buch");
    assertThat(weft.aligned()).isEmpty();

    weft.train("en", "de", GERMAN);
    assertThat(weft.aligned()).extracting(AlignedPair::getId).containsExactly("1", "3");
    weft.train("en", "fr", List.of("the house ||| la maison"));
    assertThat(weft.aligned()).extracting(AlignedPair::getId).containsExactly("2");
  }

  @Test
  void releasesWaitingPairsInTheOrderOfTheirArrival() {
    try (WeftHarness roomy = new WeftHarness()) {
      // Past 16 and 256, where keys that were not padded would sort wrongly.
      List<String> ids = IntStream.range(0, 300).mapToObj(String::valueOf).toList();
      for (String id : ids) {
        roomy.send(id, "en", "de", "the house", "das Haus");
        roomy.send("other", "en", "del", "the house", "das Haus");
      }
      roomy.train("en", "de", GERMAN);
      assertThat(roomy.aligned()).extracting(AlignedPair::getId).isEqualTo(ids);
    }
  }

  @Test
  void neverCutsACharacterOfARejectInHalf() {
    String faces = "x" + "😀".repeat(2000);
    weft.send(pair().setId(faces).setSourceLang(faces).build());
    RejectedPair reject = weft.rejected().get(0);
    // Half a character would have been written as a question mark.
    assertThat(reject.getId()).matches("x(😀)+\\.\\.\\.");
    assertThat(reject.getDetail()).contains("😀...").doesNotContain("?");
  }

  @Test
  void rejectsPairsBeyondTheBoundOfTheWaitingStore() {
    IntStream.rangeClosed(1, 4).forEach(id -> weft.send(pair().setId("" + id).build()));
    assertThat(weft.rejected())
        .extracting(RejectedPair::getId, RejectedPair::getReason)
        .containsExactly(tuple("4", "waiting_store_full"));
  }

  @Test
  void theItgAlignerAndAnInducedGrammarVoteFromTheStore() {
    Trainer trainer =
        new Trainer(TrainingOptions.of(new Languages("en", "de")).voters(Set.of("itg", "grammar")));
    GERMAN.stream()
        .map(line -> line.split(" \\|\\|\\| "))
        .forEach(sides -> trainer.add(Pair.of(sides[0], sides[1])));
    weft.publish(trainer.train());
    weft.send(pair().build());

    AlignedPair result = weft.aligned().get(0);
    assertThat(result.getAbstained()).isEmpty();
    assertThat(result.getLinks())
        .extracting(Link::getSource, Link::getTarget)
        .containsExactly(tuple(0, 0), tuple(1, 1));
  }

  @Test
  void namesTheVersionThatMadeEachResult() {
    weft.train("en", "de", GERMAN);
    weft.send(pair().build());
    weft.train("en", "de", GERMAN.subList(0, 3));
    weft.send(pair().build());
    assertThat(weft.aligned())
        .extracting(AlignedPair::getModelVersion)
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  static Stream<Arguments> badRecords() {
    return Stream.of(
        Arguments.of("null_value", null),
        Arguments.of("undecodable", "the house ||| das Haus".getBytes(UTF_8)),
        Arguments.of("unknown_schema", new byte[] {0, 0, 0, 0, 9, 1}),
        Arguments.of("unknown_schema", new byte[] {(byte) 0xC3, 1, 1, 2, 3, 4, 5, 6, 7, 8}),
        Arguments.of("invalid_language", encoded(pair().setSourceLang("../x"))),
        Arguments.of("empty_side", encoded(pair().setTarget(" "))),
        Arguments.of("too_long", encoded(pair().setTarget("x ".repeat(11)))),
        Arguments.of("invalid_tokens", encoded(pair().setSourceTokens(List.of("a", "")))),
        Arguments.of(
            "invalid_links",
            encoded(pair().setAlignments(List.of(new ImportedAlignment("a", "0-2"))))),
        Arguments.of("invalid_tree", encoded(pair().setTree("(NP (NN house))"))),
        Arguments.of("result_too_large", encoded(pair().setTarget("x".repeat(600_000)))));
  }

  @ParameterizedTest
  @MethodSource("badRecords")
  void rejectsABadRecordWithItsBytesAndOriginAndGoesOn(String reason, byte[] value) {
    weft.train("en", "de", GERMAN);
    weft.send(pair().build());
    weft.sendRaw(new TestRecord<>(null, value));
    weft.send(pair().build());

    assertThat(weft.rejected())
        .extracting(
            RejectedPair::getReason,
            RejectedPair::getTopic,
            RejectedPair::getOffset,
            RejectedPair::getValue)
        .containsExactly(
            tuple(reason, "sentence-pairs", 1L, value == null ? null : ByteBuffer.wrap(value)));
    assertThat(weft.aligned()).hasSize(2);
  }

  @Test
  void cutsAnOversizedRecordShortSoThatItsRejectFits() {
    weft.sendRaw(new TestRecord<>(new byte[500_000], new byte[900_000]));
    RejectedPair reject = weft.rejected().get(0);
    assertThat(reject.getReason()).isEqualTo("record_too_large");
    assertThat(reject.getTruncated()).isTrue();
    assertThat(
            new WeftSerdes(Encoding.JSON, null).rejectedPair().serializer().serialize("", reject))
        .hasSizeLessThan(Cluster.MAX_RECORD_BYTES);
  }

  @Test
  void keepsKeyAndHeadersThroughTheWaitingStore() {
    Headers headers = new RecordHeaders().add("trace", new byte[] {7});
    weft.sendRaw(new TestRecord<>(new byte[] {1}, encoded(pair()), headers));
    weft.train("en", "de", GERMAN);

    TestRecord<byte[], byte[]> result = weft.alignedRaw().get(0);
    assertThat(result.key()).containsExactly(1);
    assertThat(result.headers()).isEqualTo(headers);
  }

  @Test
  void putsTheLabelsOfASourceOnItsTarget() {
    weft.train("en", "de", GERMAN);
    weft.send(
        pair()
            .setSource("the house")
            .setTarget("das Haus")
            .setSourceLabels(List.of(new LabelledSpan("THING", 4, 9, 1f)))
            .build());
    weft.send(pair().setSourceLabels(List.of(new LabelledSpan("THING", 4, 900, 1f))).build());
    assertThat(weft.aligned())
        .flatExtracting(AlignedPair::getTargetLabels)
        .extracting(span -> span.getLabel() + " " + span.getStart() + " " + span.getEnd())
        .containsExactly("THING 4 8");
    assertThat(weft.rejected())
        .extracting(RejectedPair::getReason)
        .containsExactly("invalid_labels");
  }
}
