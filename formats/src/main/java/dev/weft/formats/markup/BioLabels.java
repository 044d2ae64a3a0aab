package dev.weft.formats.markup;

import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.transfer.Label;
import dev.weft.alignment.transfer.Labels;
import dev.weft.formats.rows.Cargo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Entities that are read from BIO labels, or those of IOB1 or BIOES, and are written as BIO. */
record BioLabels(Labels labels, Tokens target) implements Cargo {
  static BioLabels of(Tokens source, List<String> tags, Tokens target) {
    int[] bounds = source.codePointBounds();
    List<Label> entities = new ArrayList<>();
    for (int at = 0; at < tags.size(); at++) {
      String tag = tags.get(at);
      if (!tag.equals("O")) {
        boolean goesOn =
            at > 0
                && "IEL".indexOf(tag.charAt(0)) >= 0
                && "BI".indexOf(tags.get(at - 1).charAt(0)) >= 0
                && typeOf(tags.get(at - 1)).equals(typeOf(tag));
        int start = goesOn ? entities.remove(entities.size() - 1).start() : bounds[2 * at];
        entities.add(Label.of(typeOf(tag), start, bounds[2 * at + 1]));
      }
    }
    return new BioLabels(Labels.of(entities), target);
  }

  private static String typeOf(String tag) {
    return tag.substring(Math.min(2, tag.length()));
  }

  /** A line for each token. */
  @Override
  public String deliver(List<Label> placed) {
    String[] tags = tags(placed);
    return IntStream.range(0, tags.length)
        .mapToObj(at -> target.get(at) + "\t" + Objects.requireNonNullElse(tags[at], "O") + "\n")
        .collect(Collectors.joining());
  }

  @Override
  public List<String> warnings(List<Label> placed) {
    long lost =
        placed.size()
            - Stream.of(tags(placed)).filter(tag -> tag != null && tag.startsWith("B")).count();
    return lost == 0
        ? List.of()
        : List.of("the target has no token left for " + lost + " of the entities");
  }

  /** Of two entities in one token, the surer has it. */
  private @Nullable String[] tags(List<Label> placed) {
    int[] bounds = target.codePointBounds();
    @Nullable String[] tags = new String[target.size()];
    for (Label entity :
        placed.stream().sorted(Comparator.comparing(Label::confidence).reversed()).toList()) {
      String prefix = "B";
      for (int at = 0; at < tags.length; at++) {
        if (tags[at] == null
            && Math.max(bounds[2 * at], entity.start())
                < Math.min(bounds[2 * at + 1], entity.end())) {
          tags[at] = entity.name().isEmpty() ? prefix : prefix + "-" + entity.name();
          prefix = "I";
        }
      }
    }
    return tags;
  }
}
