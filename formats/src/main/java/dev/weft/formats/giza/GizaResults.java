package dev.weft.formats.giza;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.pipeline.Want;
import dev.weft.formats.results.Direction;
import dev.weft.formats.results.Result;
import dev.weft.formats.results.ResultFormat;
import java.util.List;
import java.util.Set;

/** One direction as the three lines of an {@code A3.final} file, which {@link GizaPair} reads. */
public record GizaResults(Direction direction) implements ResultFormat {
  @Override
  public String format(Result result, int k) {
    return direction == Direction.FORWARD
        ? new GizaPair(result.source(), result.target(), result.links())
            .format(result.number(), result.score())
        : new GizaPair(result.target(), result.source(), result.links().invert())
            .format(result.number(), result.score());
  }

  @Override
  public String placeholder(long number) {
    return new GizaPair(List.of(), List.of(), Links.NONE).format(number, 0);
  }

  @Override
  public Result select(Result result) {
    return direction.of(result);
  }

  @Override
  public Set<Want> wants() {
    return Set.of(Want.LINKS, Want.SCORE);
  }

  @Override
  public Needs needs() {
    return Needs.STAGES;
  }
}
