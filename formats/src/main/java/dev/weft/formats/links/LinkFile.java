package dev.weft.formats.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.links.WeightedLinks;
import dev.weft.alignment.text.Tokens;
import dev.weft.formats.giza.GizaPair;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.Closeable;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one set of links for each pair, from Pharaoh lines or from GIZA's {@code A3.final}. */
public final class LinkFile implements Closeable {

  /** What mends an A3 file whose pairs are not numbered in order. */
  public static final String MEND_ORDER =
      "GIZA leaves out the pairs that it cannot use, and the parts from MGIZA must be joined with its merge_alignment.py";

  private static final Pattern NUMBER = Pattern.compile(" *\\((\\d{1,15})\\)");

  private final Lines lines;
  private final boolean isGiza;
  private @Nullable String ahead;
  private long pairs;
  private long number;
  private boolean isInOrder = true;
  private @Nullable GizaPair last;
  private boolean gizaIsReversed;
  private boolean holdsProbabilities;

  public LinkFile(InputFile file) throws IOException {
    // Links are ASCII. GIZA's words may be in any encoding, and need not be readable.
    lines = new Lines(file, UTF_8);
    ahead = lines.nextEvenIfDamaged();
    isGiza = ahead != null && ahead.startsWith(GizaPair.HEADER);
  }

  public boolean isGiza() {
    return isGiza;
  }

  /** The next links, or null at the end. GIZA's have the words that carry the lists as source. */
  public @Nullable Links next() throws IOException {
    String line = nextLine();
    if (line == null) {
      return null;
    }
    return isGiza ? giza(line).links() : pharaoh(line, null).links();
  }

  /**
   * The next links, checked against their pair; GIZA's are turned the right way round by its words.
   *
   * @param probabilities those of a second file, or null
   */
  public @Nullable WeightedLinks nextFor(
      Tokens source, Tokens target, @Nullable String probabilities) throws IOException {
    String line = nextLine();
    if (line == null) {
      return null;
    }
    WeightedLinks links =
        isGiza
            ? WeightedLinks.of(oriented(giza(line), source, target))
            : pharaoh(line, probabilities);
    try {
      links.links().requireWithin(source.size(), target.size());
    } catch (IllegalArgumentException e) {
      throw lines.error(e.getMessage());
    }
    return links;
  }

  /**
   * The next line if this file has the probabilities of another's links, as awesome-align writes.
   */
  public @Nullable String nextProbabilities() throws IOException {
    if (isGiza) {
      return null;
    }
    ahead = ahead != null ? ahead : lines.next();
    holdsProbabilities |=
        ahead != null && ahead.indexOf('\t') < 0 && WeightedLinks.startsWithANumber(ahead);
    return holdsProbabilities ? nextLine() : null;
  }

  private @Nullable String nextLine() throws IOException {
    String line = ahead != null ? ahead : isGiza ? lines.nextEvenIfDamaged() : lines.next();
    ahead = null;
    if (line == null || (isGiza && line.isBlank())) {
      return null;
    }
    pairs++;
    return line;
  }

  private WeightedLinks pharaoh(String line, @Nullable String probabilities) throws IOException {
    try {
      return Pharaoh.parse(line, pairs - 1, probabilities);
    } catch (IllegalArgumentException e) {
      throw lines.error(e.getMessage());
    }
  }

  private GizaPair giza(String header) throws IOException {
    if (!header.startsWith(GizaPair.HEADER)) {
      throw lines.error("expected \"" + GizaPair.HEADER + "\", as each pair has three lines");
    }
    Matcher stated = NUMBER.matcher(header).region(GizaPair.HEADER.length(), header.length());
    long before = number;
    number = stated.lookingAt() ? Long.parseLong(stated.group(1)) : before + 1;
    // The files of several runs may have been joined.
    isInOrder = number == before + 1 || number == 1;
    String plain = lines.nextEvenIfDamaged();
    String listed = lines.nextEvenIfDamaged();
    if (plain == null || listed == null) {
      throw lines.error("the file ends inside a pair; each has three lines");
    }
    try {
      last = GizaPair.parse(plain, listed);
      return last;
    } catch (IllegalArgumentException e) {
      throw lines.error(e.getMessage());
    }
  }

  private Links oriented(GizaPair giza, Tokens source, Tokens target) throws IOException {
    int straight = giza.fit(source, target);
    int reversed = giza.fit(target, source);
    if (!isInOrder && Math.max(straight, reversed) < source.size() + target.size()) {
      throw lines.error(
          "this is pair %d, where pair %d of the corpus should be; %s"
              .formatted(number, pairs, MEND_ORDER));
    }
    if (Math.max(straight, reversed) < 0) {
      throw lines.error("these are not the words of pair " + pairs + " of the corpus");
    }
    gizaIsReversed = straight == reversed ? gizaIsReversed : reversed > straight;
    return gizaIsReversed ? giza.links().invert() : giza.links();
  }

  /** The number that GIZA gave the last pair; for Pharaoh, its line. */
  public long number() {
    return isGiza ? number : pairs;
  }

  /** Whether the last pair has the number after that of the one before it. */
  public boolean isInOrder() {
    return isInOrder;
  }

  /** Throws unless the last pairs of two GIZA files are one pair in both directions. */
  public void requireReverseOf(LinkFile other) throws IOException {
    if (last == null || other.last == null) {
      return;
    }
    if (number != other.number) {
      throw other.error(
          "this is pair %d, and %s:%d has pair %d in its place; %s"
              .formatted(other.number, name(), lines.number(), number, MEND_ORDER));
    }
    if (!last.isReverseOf(other.last)) {
      throw other.error(
          "pair %d has other words than at %s:%d, or is in the same direction"
              .formatted(number, name(), lines.number()));
    }
  }

  /** Reads to the end and returns the number of pairs. */
  public long count() throws IOException {
    while (next() != null) {}
    return pairs;
  }

  /** Whether the next line of a pipe has yet to be written. */
  public boolean wouldWait() throws IOException {
    return ahead == null && lines.wouldWait();
  }

  public String name() {
    return lines.name();
  }

  /** An error at the last line. */
  public IOException error(String message) {
    return lines.error(message);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
