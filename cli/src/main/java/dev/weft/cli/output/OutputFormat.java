package dev.weft.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.alignment.hmm.Posteriors;
import dev.weft.alignment.itg.Forest;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.scoring.Agreement;
import dev.weft.alignment.scoring.LinkConfidence;
import dev.weft.avro.AlignedPair;
import dev.weft.cli.formats.Decimals;
import dev.weft.schemas.Encoding;
import dev.weft.schemas.WeftSerdes;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serializer;

/** The ways to print a result. docs/formats.md describes them. */
public enum OutputFormat {
  PHARAOH,
  SCORES,
  JSONL,
  TSV,
  NAACL,
  FORWARD,
  REVERSE,
  A3,
  A3_REVERSE,
  KBEST,
  TREE;

  /** Whether it shows what the stages saw, which a record on a topic does not have. */
  public boolean needsStages() {
    return compareTo(FORWARD) >= 0;
  }

  /** Whether it shows the ITG aligner's forest. */
  public boolean needsItg() {
    return this == KBEST || this == TREE;
  }

  /** The result with the links that this format shows: for some, those of one direction alone. */
  Result select(Result result) {
    if (!needsStages() || needsItg()) {
      return result;
    }
    Posteriors posteriors = requireNonNull(result.draft()).evidence().posteriors();
    Agreement agreement = new Agreement(posteriors);
    return result.withLinks(
        this == FORWARD || this == A3 ? posteriors.forwardLinks() : posteriors.backwardLinks(),
        (i, j) -> LinkConfidence.of(posteriors.mean(i, j), agreement));
  }

  /** The text of a result, with its line ends. */
  String format(Result result, int k) {
    return switch (this) {
      case PHARAOH, FORWARD, REVERSE -> result.links() + "\n";
      case SCORES -> decimal(result.score()) + "\n";
      case JSONL -> new String(Json.RESULTS.serialize("", result.record().get()), UTF_8) + "\n";
      case TSV ->
          words(result.source()) + "\t" + words(result.target()) + "\t" + result.links() + "\n";
      case NAACL -> naacl(result);
      case A3 ->
          giza(result.number(), result.source(), result.target(), result.links(), result.score());
      case A3_REVERSE ->
          giza(
              result.number(),
              result.target(),
              result.source(),
              result.links().invert(),
              result.score());
      case KBEST ->
          forest(result).map(forest -> ranked(result.number(), forest.best(k))).orElse("");
      case TREE ->
          forest(result).map(forest -> forest.tree(result.source(), result.target())).orElse("")
              + "\n";
    };
  }

  /**
   * What holds the place of a pair that has no result. Formats that number their pairs need little.
   */
  String placeholder(long number) {
    return switch (this) {
      case SCORES -> decimal(0) + "\n";
      case NAACL, KBEST -> "";
      case A3, A3_REVERSE -> giza(number, List.of(), List.of(), Links.NONE, 0);
      default -> "\n";
    };
  }

  private static Optional<Forest> forest(Result result) {
    return Optional.ofNullable(requireNonNull(result.draft()).forest());
  }

  private static String ranked(long number, List<Forest.Ranked> alignments) {
    return alignments.stream()
        .map(
            one ->
                number
                    + " ||| "
                    + one.links()
                    + " ||| "
                    + Decimals.significant(one.probability())
                    + "\n")
        .collect(Collectors.joining());
  }

  private static String naacl(Result result) {
    Links links = result.links();
    return IntStream.range(0, links.size())
        .mapToObj(
            k -> result.number() + " " + (links.source(k) + 1) + " " + (links.target(k) + 1) + "\n")
        .collect(Collectors.joining());
  }

  private static String giza(
      long number, List<String> listed, List<String> plain, Links links, float score) {
    StringBuilder text =
        new StringBuilder("# Sentence pair (")
            .append(number)
            .append(") source length ")
            .append(listed.size());
    text.append(" target length ")
        .append(plain.size())
        .append(" alignment score : ")
        .append(decimal(score))
        .append('\n')
        .append(words(plain))
        .append(" \n");
    BitSet unlinked = new BitSet();
    unlinked.set(0, plain.size());
    IntStream.range(0, links.size()).forEach(k -> unlinked.clear(links.target(k)));
    text.append("NULL ({ ");
    unlinked.stream().forEach(j -> text.append(j + 1).append(' '));
    text.append("}) ");
    for (int i = 0, k = 0; i < listed.size(); i++) {
      text.append(words(listed.subList(i, i + 1))).append(" ({ ");
      for (; k < links.size() && links.source(k) == i; k++) {
        text.append(links.target(k) + 1).append(' ');
      }
      text.append("}) ");
    }
    return text.append('\n').toString();
  }

  /** A given token may hold a space, which would shift every index after it. */
  public static String words(List<String> tokens) {
    return tokens.stream()
        .map(token -> token.replace(' ', '_').replace('\t', '_').replace('\n', '_'))
        .collect(Collectors.joining(" "));
  }

  private static String decimal(float score) {
    return BigDecimal.valueOf(Math.round(score * 10_000), 4).toPlainString();
  }

  /** Loaded on first use, as Avro takes a while to start. */
  private static final class Json {
    static final Serializer<AlignedPair> RESULTS =
        new WeftSerdes(Encoding.JSON, null).alignedPair().serializer();
  }
}
