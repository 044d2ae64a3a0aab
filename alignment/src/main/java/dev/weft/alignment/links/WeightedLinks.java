package dev.weft.alignment.links;

import dev.weft.alignment.messages.Excerpt;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Another aligner's links, each with its probability; that is 1 if it gave none. Immutable. */
public final class WeightedLinks {
  /** {@code i-j:p}, or SimAlign's {@code i-j-mean-highest}. */
  private static final Pattern ITEM =
      Pattern.compile("(\\d+-\\d+)(?::(.+)|-([\\d.]+)(?:-[\\d.]+)?)");

  private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d+)([eE][-+]?\\d+)?");

  /** A sum of rounded probabilities can be a little over 1. */
  private static final float MAX_PROBABILITY = 1.001f;

  private final Links links;
  private final float @Nullable [] probabilities;

  private WeightedLinks(Links links, float @Nullable [] probabilities) {
    this.links = links;
    this.probabilities = probabilities;
  }

  public static WeightedLinks of(Links links) {
    return new WeightedLinks(links, null);
  }

  /** Reads Pharaoh text, or throws {@link IllegalArgumentException} that names the bad item. */
  public static WeightedLinks parse(String text) {
    if (text.indexOf(':') < 0 && text.indexOf('.') < 0) {
      return of(Links.parse(text));
    }
    List<String> items = new ArrayList<>();
    FloatArrayList values = new FloatArrayList();
    for (StringTokenizer all = new StringTokenizer(text); all.hasMoreTokens(); ) {
      String item = all.nextToken();
      Matcher parts = ITEM.matcher(item);
      boolean weighted = parts.matches();
      items.add(weighted ? parts.group(1) : item);
      // SimAlign drops the digit before the point, also that of 1.0.
      values.add(
          !weighted || ".0".equals(parts.group(3))
              ? 1
              : probability(parts.group(parts.start(2) >= 0 ? 2 : 3)));
    }
    Links links = Links.parse(String.join(" ", items));
    float[] probabilities = new float[links.size()];
    for (int k = 0; k < items.size(); k++) {
      Links one = Links.parse(items.get(k));
      int at = links.positionOf(one.source(0), one.target(0));
      probabilities[at] = Math.max(probabilities[at], values.getFloat(k));
    }
    return new WeightedLinks(links, probabilities);
  }

  private static float probability(String text) {
    float value = NUMBER.matcher(text).matches() ? Float.parseFloat(text) : Float.MAX_VALUE;
    if (value > MAX_PROBABILITY) {
      throw new IllegalArgumentException(
          "\"" + Excerpt.of(text, 40) + "\" is not a probability from 0 to 1");
    }
    return Math.min(1, value);
  }

  /** Whether a text starts with a number that is no link. */
  public static boolean startsWithANumber(String text) {
    StringTokenizer items = new StringTokenizer(text);
    return items.hasMoreTokens() && NUMBER.matcher(items.nextToken()).matches();
  }

  public Links links() {
    return links;
  }

  public float probability(int position) {
    return probabilities == null ? 1 : probabilities[position];
  }

  /** Text that {@link #parse} reads. */
  @Override
  public String toString() {
    return probabilities == null
        ? links.toString()
        : IntStream.range(0, links.size())
            .mapToObj(
                k ->
                    links.source(k)
                        + "-"
                        + links.target(k)
                        + ":"
                        + BigDecimal.valueOf(Math.round(probability(k) * 1e6), 6)
                            .stripTrailingZeros()
                            .toPlainString())
            .collect(Collectors.joining(" "));
  }
}
