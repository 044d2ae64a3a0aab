package dev.weft.formats.view;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.pipeline.Alignment;
import dev.weft.alignment.text.TokenRange;
import dev.weft.formats.links.LinkSets;
import dev.weft.formats.results.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the views show of one pair. Links are Pharaoh text.
 *
 * @param doubt what speaks most against the two sides being translations
 * @param confidences one for each link, in their order
 * @param spans each as source start, source end, target start and target end
 * @param voters the links that each voter would give alone
 * @param sure null without gold links for this pair, as is {@code possible}
 */
public record PairView(
    long number,
    List<String> source,
    List<String> target,
    float score,
    String doubt,
    String links,
    List<Float> confidences,
    List<List<Integer>> spans,
    Map<String, String> voters,
    String beforeRepair,
    List<String> abstained,
    List<TokenRange> sourceUnmatched,
    List<TokenRange> targetUnmatched,
    @Nullable String sure,
    @Nullable String possible) {

  public static PairView of(Result result, @Nullable LinkSets gold) {
    Alignment aligned = requireNonNull(result.aligned());
    GoldLinks reference =
        gold == null || result.number() > gold.size() ? null : gold.get((int) result.number() - 1);
    if (reference != null) {
      try {
        reference.possible().requireWithin(result.source().size(), result.target().size());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "the gold of pair " + result.number() + ": " + e.getMessage(), e);
      }
    }
    Map<String, String> voters = new LinkedHashMap<>();
    result.details().votes().forEach((voter, links) -> voters.put(voter, links.toString()));
    return new PairView(
        result.number(),
        result.source(),
        result.target(),
        result.score(),
        result.details().doubt().reason(),
        result.links().toString(),
        IntStream.range(0, result.links().size()).mapToObj(aligned::confidence).toList(),
        aligned.spans().stream()
            .map(
                span ->
                    List.of(
                        span.sourceStart(), span.sourceEnd(), span.targetStart(), span.targetEnd()))
            .toList(),
        voters,
        result.details().voted().toString(),
        aligned.abstained(),
        aligned.sourceUnmatched(),
        aligned.targetUnmatched(),
        reference == null ? null : reference.sure().toString(),
        reference == null ? null : reference.possible().toString());
  }
}
