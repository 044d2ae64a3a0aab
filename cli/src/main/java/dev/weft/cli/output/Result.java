package dev.weft.cli.output;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Draft;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.Token;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One aligned pair, as the output formats need it.
 *
 * @param number its place in the input, from 1
 * @param confidence of the link at a position
 * @param record makes the whole record, which most formats do not need
 * @param draft what the stages saw; null for a result from a topic
 */
public record Result(
    long number,
    List<String> source,
    List<String> target,
    Links links,
    IntToDoubleFunction confidence,
    float score,
    Supplier<AlignedPair> record,
    @Nullable Draft draft) {

  /** A result that came through Kafka. */
  public static Result of(long number, AlignedPair record) {
    Links.Builder links = new Links.Builder();
    record.getLinks().forEach(link -> links.add(link.getSource(), link.getTarget()));
    return new Result(
        number,
        record.getSourceTokens().stream().map(Token::getText).toList(),
        record.getTargetTokens().stream().map(Token::getText).toList(),
        links.build(),
        position -> record.getLinks().get(position).getConfidence(),
        record.getScore(),
        () -> record,
        null);
  }

  /** A result of this process. */
  public static Result of(long number, Draft draft, Supplier<AlignedPair> record) {
    Alignment alignment = draft.alignment();
    return new Result(
        number,
        alignment.source().asList(),
        alignment.target().asList(),
        alignment.links(),
        alignment::confidence,
        alignment.score(),
        record,
        draft);
  }

  /** Without the links of lower confidence. */
  Result confidentAt(float minimum) {
    if (minimum <= 0) {
      return this;
    }
    Links kept =
        links.filter((i, j) -> confidence.applyAsDouble(links.positionOf(i, j)) >= minimum);
    Supplier<AlignedPair> filtered =
        () -> {
          AlignedPair whole = record.get();
          whole.setLinks(
              whole.getLinks().stream().filter(link -> link.getConfidence() >= minimum).toList());
          return whole;
        };
    return new Result(
        number,
        source,
        target,
        kept,
        k -> confidence.applyAsDouble(links.positionOf(kept.source(k), kept.target(k))),
        score,
        filtered,
        draft);
  }
}
