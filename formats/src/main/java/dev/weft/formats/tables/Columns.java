package dev.weft.formats.tables;

import dev.weft.alignment.text.Languages;
import dev.weft.formats.rows.HeaderRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold the texts.
 *
 * @param header the number of the record that names them, from 0, or -1
 * @param names empty without a header
 * @param source the same as the target if one cell holds both, as a Python dictionary
 * @param areChosen whether the user or a header has said so
 */
record Columns(int header, List<String> names, int source, int target, boolean areChosen) {
  /** A header is looked for among so many records. */
  static final int PREVIEW = 12;

  /**
   * The wanted columns are two numbers from 1, two names, or none. Null if no header has those
   * names.
   */
  static @Nullable Columns find(
      List<List<String>> preview, List<String> wanted, Languages languages) {
    for (int at = 0; at < preview.size(); at++) {
      List<String> names = preview.get(at).stream().map(String::strip).toList();
      List<Integer> sides =
          sides(
              names, wanted, languages, at + 1 < preview.size() ? preview.get(at + 1) : List.of());
      if (!sides.isEmpty()
          && preview.subList(0, at).stream().allMatch(above -> isTitle(above, names))) {
        return new Columns(at, names, sides.get(0), sides.get(1), true);
      }
    }
    if (wanted.isEmpty()) {
      return new Columns(-1, List.of(), 0, 1, false);
    }
    return wanted.stream().allMatch(Columns::isNumber)
        ? new Columns(
            -1, List.of(), place(wanted.get(0), List.of()), place(wanted.get(1), List.of()), true)
        : null;
  }

  private static List<Integer> sides(
      List<String> names, List<String> wanted, Languages languages, List<String> below) {
    int nested = names.indexOf("translation");
    if (nested >= 0 && nested < below.size() && PythonDictionary.startsOne(below.get(nested))) {
      return List.of(nested, nested);
    }
    if (wanted.isEmpty()) {
      return HeaderRow.find(names, languages);
    }
    List<Integer> sides = wanted.stream().map(name -> place(name, names)).toList();
    boolean isHeader =
        sides.stream().allMatch(at -> at >= 0 && at < names.size())
            && (!wanted.stream().allMatch(Columns::isNumber)
                || HeaderRow.is(names.get(sides.get(0)), names.get(sides.get(1)), languages)
                || HeaderRow.is(names.get(sides.get(1)), names.get(sides.get(0)), languages));
    return isHeader ? sides : List.of();
  }

  /** A title, a note or a label with its value, and not a pair. */
  private static boolean isTitle(List<String> cells, List<String> header) {
    List<String> filled =
        cells.stream().map(String::strip).filter(cell -> !cell.isEmpty()).toList();
    return filled.size() < Math.max(2, header.stream().filter(name -> !name.isEmpty()).count())
        || filled.get(0).endsWith(":")
        || cells.get(1).startsWith(" ")
        || filled.get(1).codePoints().noneMatch(Character::isLetter);
  }

  private static int place(String name, List<String> header) {
    return isNumber(name)
        ? Integer.parseInt(name) - 1
        : IntStream.range(0, header.size())
            .filter(at -> header.get(at).equalsIgnoreCase(name))
            .findFirst()
            .orElse(-1);
  }

  private static boolean isNumber(String name) {
    return name.matches("[1-9]\\d{0,5}");
  }

  /** The other cells, by their names. */
  Map<String, String> metadata(List<String> cells) {
    Map<String, String> metadata = new HashMap<>();
    for (int at = 0; at < cells.size(); at++) {
      if (at != source && at != target && areChosen) {
        boolean named =
            at < names.size() && !names.get(at).isEmpty() && names.indexOf(names.get(at)) == at;
        metadata.put(named ? names.get(at) : "column" + (at + 1), cells.get(at));
      }
    }
    return metadata;
  }

  @Override
  public String toString() {
    return (source == target
            ? "column " + describe(source)
            : "columns " + describe(source) + " and " + describe(target))
        + (header < 0 ? ", with no header" : "");
  }

  private String describe(int at) {
    return (at + 1) + (at < names.size() ? " (" + names.get(at) + ")" : "");
  }
}
