package dev.weft.alignment.links;

/**
 * Reference links of one pair (Och and Ney 2003).
 *
 * @param sure the links that an aligner must find
 * @param possible the links that it may find; the sure ones are always included
 */
public record GoldLinks(Links sure, Links possible) {
  /** Adds the sure links to the possible ones. */
  public GoldLinks {
    possible = possible.union(sure);
  }

  /** Reads {@code i-j} as sure, and {@code i?j} or {@code ipj} as possible. */
  public static GoldLinks parse(String text) {
    Links possible = Links.parse(text.replaceAll("(?<=\\d)[?pP](?=\\d)", "-"));
    return new GoldLinks(Links.parse(text.replaceAll("\\d+[?pP]\\d+", "")), possible);
  }
}
