package dev.weft.formats.links;

import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.giza.GizaPair;
import dev.weft.formats.plain.SeparatedLines;
import dev.weft.formats.rows.HeaderRow;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A whole file of sure and possible links, in whichever of the usual formats it has. */
public final class LinkSets {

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
    if (file.start().startsWith(GizaPair.HEADER)) {
      try (LinkFile giza = new LinkFile(file)) {
        for (Links links; (links = giza.next()) != null; ) {
          if (!giza.isInOrder()) {
            throw giza.error(
                "this is pair %d, where pair %d should be; %s"
                    .formatted(giza.number(), sets.size() + 1, LinkFile.MEND_ORDER));
          }
          sets.byPair.put(sets.size(), new GoldLinks(links, links));
        }
      }
      return sets;
    }
    try (Lines lines = new Lines(file, encoding)) {
      for (String line; (line = lines.next()) != null; ) {
        sets.isNaacl |= lines.number() == 1 && Naacl.isLine(line);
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
  public static Links shifted(Links links, int base) {
    Links.Builder shifted = new Links.Builder();
    for (int k = 0; k < links.size(); k++) {
      if (links.source(k) >= base && links.target(k) >= base) {
        shifted.add(links.source(k) - base, links.target(k) - base);
      }
    }
    return shifted.build();
  }

  private void addNaacl(String line, int base, Lines lines) throws IOException {

    if (line.isBlank()) {
      return;
    }
    Naacl.Line fields;
    try {
      fields = Naacl.parse(line);
    } catch (IllegalArgumentException e) {
      throw lines.error(e.getMessage());
    }
    Links link = shifted(fields.link(), base);
    byPair.merge(
        fields.pair() - 1,
        new GoldLinks(fields.isSure() ? link : Links.NONE, link),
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
