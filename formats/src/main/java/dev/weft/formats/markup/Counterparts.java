package dev.weft.formats.markup;

import dev.weft.alignment.messages.Excerpt;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the codes of a source among those that its target has already. */
final class Counterparts {
  private static final Pattern TMX_NUMBER = Pattern.compile("(?<=\\si=[\"'])\\d{1,9}(?=[\"'])");

  /** The source's codes that are to be written: in the target's own spelling, where it has them. */
  final List<Code> written;

  /** The codes of the target that stay where they are. */
  final List<Code> own;

  /** Whether the target needs nothing. */
  final boolean isComplete;

  final List<String> warnings = new ArrayList<>();

  private final BitSet found = new BitSet();

  /** The unit is null outside a document. */
  Counterparts(List<Code> source, List<Code> target, @Nullable Unit unit) {
    written = new ArrayList<>(source);
    own = new ArrayList<>(target);
    match(code -> code.open().raw());
    // A translation may have another address in a link, or another original in a code.
    match(
        code ->
            code.open().name().isEmpty()
                ? code.open().raw()
                : code.open().name()
                    + " "
                    + code.open().attribute("x", "id", "startRef", "mid", "i"));
    keepNumbersApart(source, target);
    BitSet elsewhere = unit == null ? new BitSet() : elsewhere(unit.present());
    List<Code> missing = missing().filter(k -> !elsewhere.get(k)).mapToObj(written::get).toList();
    isComplete =
        missing.isEmpty()
            || (unit != null
                && renumbered(unit) >= missing.size()
                && missing.stream().noneMatch(code -> code.open().isInTheText()));
    Set<String> names =
        missing.stream()
            .filter(code -> code.close() != null)
            .map(code -> code.open().name())
            .collect(Collectors.toSet());
    own.removeIf(
        code ->
            code.isAHalf()
                && code.open().kind() != Lexeme.Kind.EMPTY
                && names.contains(code.open().name()));
    leaveOut(elsewhere);
  }

  /**
   * The codes that the unit's targets have in another form or segment. An id must not be doubled.
   */
  private BitSet elsewhere(Map<String, Integer> present) {
    Map<String, Integer> left = new HashMap<>(present);
    found.stream()
        .mapToObj(written::get)
        .flatMap(Code::tags)
        .flatMap(Unit::idsOf)
        .forEach(id -> left.merge(id, -1, Integer::sum));
    BitSet elsewhere = new BitSet();
    for (int k : missing().toArray()) {
      List<String> ids = written.get(k).tags().flatMap(Unit::idsOf).toList();
      long there = ids.stream().filter(id -> left.merge(id, -1, Integer::sum) >= 0).count();
      elsewhere.set(k, there > 0);
      if (there > 0 && there < ids.size()) {
        warnings.add(
            "the target has only one half of " + Excerpt.of(written.get(k).open().raw(), 40));
      }
    }
    return elsewhere;
  }

  /** A document may give the codes of its target other numbers. */
  private long renumbered(Unit unit) {
    return own.stream()
        .filter(code -> !code.isAnAnnotation() && !code.open().isInTheText())
        .filter(code -> code.tags().flatMap(Unit::idsOf).noneMatch(unit.wanted()::contains))
        .count();
  }

  private void leaveOut(BitSet codes) {
    List<Code> all = List.copyOf(written);
    int[] numbers = new int[all.size()];
    written.clear();
    for (int k = 0; k < all.size(); k++) {
      int parent = all.get(k).parent() < 0 ? -1 : numbers[all.get(k).parent()];
      numbers[k] = codes.get(k) ? parent : written.size();
      if (!codes.get(k)) {
        written.add(all.get(k).within(parent));
      }
    }
  }

  private IntStream missing() {
    return IntStream.range(0, written.size()).filter(k -> !found.get(k));
  }

  private void match(Function<Code, String> identity) {
    Function<Code, String> key =
        code ->
            identity.apply(code)
                + (code.open().isInTheText() ? " in the text" : "")
                + (code.close() != null
                    ? ""
                    : code.open().kind() == Lexeme.Kind.CLOSE ? " end" : " alone");
    List<String> keys = new ArrayList<>(own.stream().map(key).toList());
    for (int k : own.isEmpty() ? new int[0] : missing().toArray()) {
      int same = keys.indexOf(key.apply(written.get(k)));
      if (same >= 0) {
        keys.remove(same);
        written.set(k, written.get(k).speltAs(own.remove(same)));
        found.set(k);
      }
    }
  }

  /**
   * TMX pairs its codes by a number, which each segment gives out for itself and may use only once.
   */
  private void keepNumbersApart(List<Code> source, List<Code> target) {
    Set<Integer> taken = numbers(target);
    int highest =
        Stream.of(taken, numbers(source))
            .flatMap(Set::stream)
            .max(Comparator.naturalOrder())
            .orElse(0);
    UnaryOperator<Lexeme> apart =
        tag ->
            !tag.name().matches("[be]pt") || tag.isInTheText()
                ? tag
                : new Lexeme(
                    tag.kind(),
                    tag.start(),
                    tag.end(),
                    tag.name(),
                    TMX_NUMBER
                        .matcher(tag.raw())
                        .replaceFirst(
                            number ->
                                taken.contains(Integer.valueOf(number.group()))
                                    ? String.valueOf(Integer.parseInt(number.group()) + highest + 1)
                                    : number.group()));
    missing().filter(k -> !taken.isEmpty()).forEach(k -> written.set(k, written.get(k).map(apart)));
  }

  private static Set<Integer> numbers(List<Code> codes) {
    return codes.stream()
        .flatMap(code -> TMX_NUMBER.matcher(code.open().raw()).results())
        .map(number -> Integer.valueOf(number.group()))
        .collect(Collectors.toSet());
  }
}
