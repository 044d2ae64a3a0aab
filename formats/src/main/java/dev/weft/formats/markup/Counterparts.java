package dev.weft.formats.markup;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.messages.Excerpt;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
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

  /** From an offset of the source to about the same place in the target. */
  private final double stretch;

  /** The unit is null outside a document. */
  Counterparts(MarkedText from, MarkedText to, @Nullable Unit unit) {
    List<Code> source = from.codes;
    List<Code> target = to.codes;
    stretch = (double) to.text().length() / Math.max(1, from.text().length());
    written = new ArrayList<>(source);
    own = new ArrayList<>(target);
    match(code -> code.open().raw());
    // TMX numbers the codes of each segment for itself.
    match(
        code ->
            code.open().name()
                + (code.open().attribute("id", "x").isEmpty()
                        && !Half.originalOf(code.open(), Map.of()).isEmpty()
                        && !code.open().isInTheText()
                    ? Half.originalOf(code.open(), Map.of())
                    : code.open().raw()));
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
    for (int k : unit == null ? new int[0] : missing().toArray()) {
      String original = Half.originalOf(written.get(k).open(), requireNonNull(unit).originals());
      if (Placeholders.ANY.matcher(original).matches()
          && to.text().contains(original)
          && !from.text().contains(original)) {
        elsewhere.set(k);
        warnings.add("the target has " + original + " as text, so its code is not added");
      }
    }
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
    Map<String, List<Integer>> wanted =
        (own.isEmpty() ? IntStream.empty() : missing())
            .boxed()
            .collect(Collectors.groupingBy(k -> key.apply(written.get(k))));
    own.stream()
        .collect(Collectors.groupingBy(key))
        .forEach((same, codes) -> match(codes, wanted.getOrDefault(same, new ArrayList<>())));
  }

  /** Alike codes match in their order. If the target lacks some, its own are the nearest. */
  private void match(List<Code> codes, List<Integer> wanted) {
    boolean lacksSome = codes.size() < wanted.size();
    for (Code code : codes.subList(0, Math.min(codes.size(), wanted.size()))) {
      Integer k =
          lacksSome
              ? Collections.min(
                  wanted,
                  Comparator.comparingDouble(
                      n -> Math.abs(written.get(n).start() * stretch - code.start())))
              : wanted.get(0);
      wanted.remove(k);
      own.remove(code);
      written.set(k, written.get(k).speltAs(code));
      found.set(k);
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
