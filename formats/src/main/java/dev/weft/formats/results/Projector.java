package dev.weft.formats.results;

import dev.weft.alignment.text.Projection;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.avro.AlignedPair;
import dev.weft.avro.Link;
import dev.weft.avro.Span;
import dev.weft.avro.Stretch;
import dev.weft.records.PairRecords;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Moves a result onto other tokens: those that came with its pair, or else its words between
 * spaces.
 */
public final class Projector {
  /** The metadata keys of the tokens that come with a pair. They are taken off again here. */
  public static final String SOURCE_KEY = "weft.project.source";

  public static final String TARGET_KEY = "weft.project.target";

  private Projector() {}

  static Result project(Result result) {
    AlignedPair pair = result.record().get();
    Map<String, String> metadata = new HashMap<>(pair.getMetadata());
    List<String> source =
        Tokenizer.SPACES
            .split(Objects.requireNonNullElse(metadata.remove(SOURCE_KEY), pair.getSource()))
            .asList();
    List<String> target =
        Tokenizer.SPACES
            .split(Objects.requireNonNullElse(metadata.remove(TARGET_KEY), pair.getTarget()))
            .asList();
    pair.setMetadata(metadata);
    pair.setSourceTokens(PairRecords.tokens(Tokens.given(pair.getSource(), source)));
    pair.setTargetTokens(PairRecords.tokens(Tokens.given(pair.getTarget(), target)));
    if (source.isEmpty() || target.isEmpty()) {
      pair.setLinks(List.of());
      pair.setSpans(List.of());
      pair.setSourceUnmatched(List.of());
      pair.setTargetUnmatched(List.of());
    } else {
      project(
          pair, new Projection(result.source(), source), new Projection(result.target(), target));
    }
    return Result.of(result.number(), pair);
  }

  /** Where several links become one, it has the highest of their confidences. */
  private static void project(AlignedPair pair, Projection sources, Projection targets) {
    Map<Link, Float> confidences =
        new TreeMap<>(Comparator.comparingInt(Link::getSource).thenComparingInt(Link::getTarget));
    for (Link link : pair.getLinks()) {
      for (int i = sources.first(link.getSource()); i <= sources.last(link.getSource()); i++) {
        for (int j = targets.first(link.getTarget()); j <= targets.last(link.getTarget()); j++) {
          confidences.merge(new Link(i, j, 0f), link.getConfidence(), Math::max);
        }
      }
    }
    pair.setLinks(
        confidences.entrySet().stream()
            .map(
                link ->
                    new Link(link.getKey().getSource(), link.getKey().getTarget(), link.getValue()))
            .toList());
    pair.setSpans(
        pair.getSpans().stream()
            .map(
                span ->
                    new Span(
                        sources.first(span.getSourceStart()),
                        sources.last(span.getSourceEnd() - 1) + 1,
                        targets.first(span.getTargetStart()),
                        targets.last(span.getTargetEnd() - 1) + 1))
            .toList());
    pair.setSourceUnmatched(project(pair.getSourceUnmatched(), sources));
    pair.setTargetUnmatched(project(pair.getTargetUnmatched(), targets));
  }

  private static List<Stretch> project(List<Stretch> stretches, Projection onto) {
    return stretches.stream()
        .map(one -> new Stretch(onto.first(one.getStart()), onto.last(one.getEnd() - 1) + 1))
        .toList();
  }
}
