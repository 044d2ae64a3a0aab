package dev.weft.formats.results;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.pipeline.Details;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.Link;
import dev.weft.avro.Token;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One aligned pair, as the output formats need it.
 *
 * @param number its place in the input, from 1
 * @param confidence of the link at a position
 * @param record makes the whole record, which most formats do not need
 * @param aligned null for a result from a topic
 */
public record Result(
    long number,
    List<String> source,
    List<String> target,
    Links links,
    IntToDoubleFunction confidence,
    DoubleSupplier scorer,
    Supplier<AlignedPair> record,
    @Nullable Alignment aligned) {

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
        record::getScore,
        () -> record,
        null);
  }

  /** A result of this process. */
  public static Result of(long number, Alignment aligned, Supplier<AlignedPair> record) {
    return new Result(
        number,
        aligned.source().asList(),
        aligned.target().asList(),
        aligned.links(),
        aligned::confidence,
        aligned::score,
        record,
        aligned);
  }

  /** What the stages saw, of a result of this process. */
  public Details details() {
    return requireNonNull(aligned).details();
  }

  public float score() {
    return (float) scorer.getAsDouble();
  }

  /** With other links, whose confidence is given by their two indices. */
  Result withLinks(Links changed, ToDoubleBiFunction<Integer, Integer> confidenceOf) {
    IntToDoubleFunction byPosition =
        k -> confidenceOf.applyAsDouble(changed.source(k), changed.target(k));
    Supplier<AlignedPair> whole =
        () -> {
          AlignedPair pair = record.get();
          pair.setLinks(
              IntStream.range(0, changed.size())
                  .mapToObj(
                      k ->
                          new Link(
                              changed.source(k),
                              changed.target(k),
                              (float) byPosition.applyAsDouble(k)))
                  .toList());
          return pair;
        };
    return new Result(number, source, target, changed, byPosition, scorer, whole, aligned);
  }

  /** Without the links of lower confidence. */
  Result confidentAt(float minimum) {
    ToDoubleBiFunction<Integer, Integer> confidenceOf =
        (i, j) -> confidence.applyAsDouble(links.positionOf(i, j));
    return minimum <= 0
        ? this
        : withLinks(
            links.filter((i, j) -> confidenceOf.applyAsDouble(i, j) >= minimum), confidenceOf);
  }
}
