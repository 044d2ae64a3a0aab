package dev.weft.formats.eflomal;

import dev.weft.alignment.links.Links;
import dev.weft.alignment.messages.Excerpt;
import dev.weft.alignment.options.Dictionary;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.formats.tables.DictionaryFile;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Counts of linked words ({@code LEX}), of the number of links that a word has ({@code FERF} and
 * {@code FERR}), and of the jumps between links ({@code HMMF} and {@code HMMR}).
 */
public final class PriorsFile {
  private static final Pattern LINE =
      Pattern.compile(
          "(?:LEX\t([^\t]+)\t([^\t]+)|FER[FR]\t[^\t]+\t\\d+|HMM[FR]\t-?\\d+)"
              + "\t((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)");

  /** By a line's fields before its count. */
  private final Object2LongOpenHashMap<String> counts = new Object2LongOpenHashMap<>();

  /** The linked words of a file. Weft learns the rest from any corpus. */
  public static Dictionary read(InputFile file, Tokenizer tokenizer) throws IOException {
    List<Dictionary.Entry> entries = new ArrayList<>();
    try (Lines lines = new Lines(file, null)) {
      for (String line; (line = lines.next()) != null; ) {
        Matcher fields = LINE.matcher(line);
        if (fields.matches() && fields.group(1) != null) {
          Tokens source = tokenizer.split(fields.group(1));
          Tokens target = tokenizer.split(fields.group(2));
          float count = Math.min(Float.parseFloat(fields.group(3)), DictionaryFile.MAX_WEIGHT);
          if (isTerm(source) && isTerm(target) && count >= Float.MIN_NORMAL) {
            entries.add(new Dictionary.Entry(source, target, count));
          }
        } else if (!fields.matches() && !line.isBlank()) {
          throw lines.error(
              "expected LEX, FERF, FERR, HMMF or HMMR, and its fields after tabs; found "
                  + Excerpt.of(line, 60));
        }
      }
    }
    return new Dictionary(entries);
  }

  private static boolean isTerm(Tokens tokens) {
    return tokens.size() > 0 && tokens.size() <= DictionaryFile.MAX_TOKENS;
  }

  /** Both sets of links have the source first, and are within the pair. */
  public void add(List<String> source, List<String> target, Links forward, Links reverse) {
    for (int k = 0; k < forward.size(); k++) {
      counts.addTo(
          "LEX\t" + source.get(forward.source(k)) + "\t" + target.get(forward.target(k)), 1);
    }
    addDirection("F", source, forward.invert());
    addDirection("R", target, reverse);
  }

  /** The links lead from the words that are generated, in their order, to those that are given. */
  private void addDirection(String letter, List<String> given, Links links) {
    int[] fertilities = new int[given.size()];
    int last = -1;
    for (int k = 0; k < links.size(); k++) {
      fertilities[links.target(k)]++;
      if (k == 0 || links.source(k) != links.source(k - 1)) {
        counts.addTo("HMM" + letter + "\t" + (links.target(k) - last), 1);
      }
      last = links.target(k);
    }
    counts.addTo("HMM" + letter + "\t" + (given.size() - last), 1);
    for (int word = 0; word < fertilities.length; word++) {
      if (fertilities[word] > 0) {
        counts.addTo("FER" + letter + "\t" + given.get(word) + "\t" + fertilities[word], 1);
      }
    }
  }

  /** The file, with the linked words first. */
  public List<String> lines() {
    return counts.keySet().stream()
        .sorted(
            Comparator.comparing((String key) -> !key.startsWith("LEX"))
                .thenComparing(Comparator.naturalOrder()))
        .map(key -> key + "\t" + counts.getLong(key))
        .toList();
  }
}
