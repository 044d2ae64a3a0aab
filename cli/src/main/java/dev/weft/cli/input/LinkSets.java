package dev.weft.cli.input;

import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.text.Languages;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A whole file of sure and possible links, in whichever of the usual formats it has. */
public final class LinkSets {
  private static final Pattern NAACL =
      Pattern.compile(
          "\\s*(\\d{1,7})\\s+(\\d{1,4})\\s+(\\d{1,4})(?:\\s+([SPsp]))?(?:\\s+[\\d.]+)?\\s*");

  /** Among this many links of real pairs, some first word is linked. */
  private static final int LINKS_TO_TELL_THE_BASE = 50;

  private static final GoldLinks NONE = new GoldLinks(Links.NONE, Links.NONE);

  private final NavigableMap<Integer, GoldLinks> byPair = new TreeMap<>();
  private boolean isNaacl;

  private LinkSets() {}

  /** The base is where indices start; null for the format's own. */
  public static LinkSets read(InputFile file, @Nullable Charset encoding, @Nullable Integer base)
      throws IOException {
    LinkSets sets = new LinkSets();
    if (file.start().startsWith(LinkFile.GIZA_HEADER)) {
      try (LinkFile giza = new LinkFile(file)) {
        for (Links links; (links = giza.next()) != null; ) {
          sets.byPair.put(sets.size(), new GoldLinks(links, links));
        }
      }
      return sets;
    }
    try (Lines lines = new Lines(file, encoding)) {
      for (String line; (line = lines.next()) != null; ) {
        sets.isNaacl |= lines.number() == 1 && NAACL.matcher(line).matches();
        if (sets.isNaacl) {
          sets.addNaacl(line, base == null ? 1 : base, lines);
        } else {
          sets.addLine(line, base == null ? 0 : base, lines);
        }
      }
    }
    return sets;
  }

  private void addLine(String line, int base, Lines lines) throws IOException {
    List<String> columns =
        line.contains("\t") ? List.of(line.split("\t", -1)) : SeparatedLines.fields(line);
    if (lines.number() == 1
        && columns.size() > 2
        && HeaderRow.is(columns.get(0), columns.get(1), Languages.UNKNOWN)) {
      return;
    }
    // Two columns are links and a score, or an id and links.
    String text =
        columns.size() > 2
            ? columns.get(2)
            : columns.size() == 2 && line.contains("\t") ? columns.get(1) : columns.get(0);
    try {
      GoldLinks links = GoldLinks.parse(text);
      byPair.put(
          size(), new GoldLinks(shifted(links.sure(), base), shifted(links.possible(), base)));
    } catch (IllegalArgumentException e) {
      throw lines.error(e.getMessage());
    }
  }

  /** Counted from 1, index 0 is NULL, and such a link is left out. */
  private static Links shifted(Links links, int base) {
    Links.Builder shifted = new Links.Builder();
    for (int k = 0; k < links.size(); k++) {
      if (links.source(k) >= base && links.target(k) >= base) {
        shifted.add(links.source(k) - base, links.target(k) - base);
      }
    }
    return shifted.build();
  }

  private void addNaacl(String line, int base, Lines lines) throws IOException {
    Matcher fields = NAACL.matcher(line);
    if (line.isBlank()) {
      return;
    }
    if (!fields.matches() || Integer.parseInt(fields.group(1)) == 0) {
      throw lines.error("expected a sentence number from 1, two indices, and perhaps S or P");
    }
    Links link = shifted(Links.parse(fields.group(2) + "-" + fields.group(3)), base);
    GoldLinks one = new GoldLinks("P".equalsIgnoreCase(fields.group(4)) ? Links.NONE : link, link);
    byPair.merge(
        Integer.parseInt(fields.group(1)) - 1,
        one,
        (a, b) -> new GoldLinks(a.sure().union(b.sure()), a.possible().union(b.possible())));
  }

  public int size() {
    return byPair.isEmpty() ? 0 : byPair.lastKey() + 1;
  }

  /** Forgets blank lines at the end of the file, as far as they lie beyond this many pairs. */
  public void dropBlanksBeyond(int pairs) {
    while (size() > pairs && get(size() - 1).possible().size() == 0) {
      byPair.pollLastEntry();
    }
  }

  public GoldLinks get(int pair) {
    return byPair.getOrDefault(pair, NONE);
  }

  /** NAACL has no line for a pair without links, so its length cannot be checked. */
  public boolean mayOmitLastPairs() {
    return isNaacl;
  }

  /** Whether there are many links and none has an index 0. */
  public boolean looksOneBased() {
    return !isNaacl
        && byPair.values().stream().mapToInt(pair -> pair.possible().size()).sum()
            >= LINKS_TO_TELL_THE_BASE
        && byPair.values().stream()
            .allMatch(pair -> pair.possible().filter((i, j) -> i == 0 || j == 0).size() == 0);
  }
}
