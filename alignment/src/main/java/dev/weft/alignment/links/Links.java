package dev.weft.alignment.links;

import dev.weft.alignment.messages.Excerpt;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * The links of one sentence pair: an immutable set of (source index, target index), sorted.
 *
 * <p>Links are read by position, from 0 to {@code size() - 1}.
 */
public final class Links {
  /** No links. */
  public static final Links NONE = new Links(new int[0]);

  /** The highest index that a link can hold. */
  public static final int MAX_INDEX = 0x7FFF;

  private final int[] packed;

  /** From sorted links, each with its source in the upper half. */
  Links(int[] packed) {
    this.packed = packed;
  }

  /**
   * For Weft's own loops, which find links in their order. The array is not copied. It is no part
   * of the API.
   */
  public static Links ofPacked(int[] sorted) {
    return new Links(sorted);
  }

  /**
   * Reads Pharaoh text such as {@code 0-0 1-2}.
   *
   * @throws IllegalArgumentException naming the first item that is not a link
   */
  public static Links parse(String text) {
    Builder links = new Builder();
    for (StringTokenizer items = new StringTokenizer(text); items.hasMoreTokens(); ) {
      String item = items.nextToken();
      int dash = item.indexOf('-');
      int source = index(item, 0, dash);
      int target = index(item, dash + 1, item.length());
      if (source < 0 || target < 0) {

        throw new IllegalArgumentException(
            "\""
                + Excerpt.of(item, 40)
                + "\" is not a link; expected i-j with two indices from 0 to "
                + MAX_INDEX);
      }
      links.add(source, target);
    }
    return links.build();
  }

  private static int index(String item, int start, int end) {
    int value = start < end ? 0 : -1;
    for (int at = start; at < end; at++) {
      int digit = item.charAt(at) - '0';
      value = value * 10 + digit;
      if (digit < 0 || digit > 9 || value > MAX_INDEX) {
        return -1;
      }
    }
    return value;
  }

  /** The number of links. */
  public int size() {
    return packed.length;
  }

  /** The source index of the link at this position. */
  public int source(int position) {
    return packed[position] >>> 16;
  }

  /** The target index of the link at this position. */
  public int target(int position) {
    return packed[position] & 0xFFFF;
  }

  /** The position of a link, or a negative number if it is absent. */
  public int positionOf(int source, int target) {
    return source < 0 || target < 0 ? -1 : Arrays.binarySearch(packed, source << 16 | target);
  }

  /** Whether these two tokens are linked. */
  public boolean contains(int source, int target) {
    return positionOf(source, target) >= 0;
  }

  /** The links that pass a test. */
  public Links filter(Test test) {
    Builder kept = new Builder();
    for (int k = 0; k < size(); k++) {
      if (test.passes(source(k), target(k))) {
        kept.add(source(k), target(k));
      }
    }
    return kept.build();
  }

  /** The links in either set. */
  public Links union(Links other) {
    Builder both = new Builder();
    both.inOrder = false;
    both.packed.addElements(0, packed);
    both.packed.addElements(size(), other.packed);
    return both.build();
  }

  /** The links in both sets. */
  public Links intersect(Links other) {
    return filter(other::contains);
  }

  /** The same links with source and target swapped. */
  public Links invert() {
    Builder inverted = new Builder();
    for (int k = 0; k < size(); k++) {
      inverted.add(target(k), source(k));
    }
    return inverted.build();
  }

  /**
   * Checks the links against the lengths of their pair.
   *
   * @throws IllegalArgumentException naming the first link that is out of range
   */
  public void requireWithin(int sourceLength, int targetLength) {
    for (int k = 0; k < size(); k++) {
      if (source(k) >= sourceLength || target(k) >= targetLength) {
        throw new IllegalArgumentException(
            "link %d-%d is out of range: the pair has %d source and %d target tokens, counted from 0"
                .formatted(source(k), target(k), sourceLength, targetLength));
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Links links && Arrays.equals(packed, links.packed);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(packed);
  }

  /** Pharaoh text. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(6 * size());
    for (int k = 0; k < size(); k++) {
      if (k > 0) {
        text.append(' ');
      }
      text.append(source(k)).append('-').append(target(k));
    }
    return text.toString();
  }

  /** A condition on one link. */
  @FunctionalInterface
  public interface Test {
    /** Whether the link meets the condition. */
    boolean passes(int source, int target);
  }

  /** Collects links in any order; repeats count once. */
  public static final class Builder {
    private final IntArrayList packed = new IntArrayList(24);
    private boolean inOrder = true;

    /** Adds a link, whose indices must be from 0 to {@link Links#MAX_INDEX}. */
    public Builder add(int source, int target) {
      if (((source | target) & ~MAX_INDEX) != 0) {
        throw new IllegalArgumentException("link " + source + "-" + target + " is out of range");
      }
      inOrder &= packed.isEmpty() || packed.topInt() < (source << 16 | target);
      packed.add(source << 16 | target);
      return this;
    }

    /** The links added so far. */
    public Links build() {
      int[] sorted = packed.toIntArray();
      if (inOrder) {
        return new Links(sorted);
      }
      Arrays.sort(sorted);
      int size = 0;
      for (int link : sorted) {
        if (size == 0 || link != sorted[size - 1]) {
          sorted[size++] = link;
        }
      }
      return new Links(size == sorted.length ? sorted : Arrays.copyOf(sorted, size));
    }
  }
}
