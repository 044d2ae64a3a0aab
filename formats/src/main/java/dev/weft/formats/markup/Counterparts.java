package dev.weft.formats.markup;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the codes of a source among those that its target has already. */
final class Counterparts {
  private static final Pattern TMX_NUMBER = Pattern.compile("(?<=\\si=[\"'])\\d{1,9}(?=[\"'])");

  /**
   * The source's codes as they are to be written: in the target's own spelling, where it has them.
   */
  final List<Code> written;

  /** The codes of the target that stay where they are. */
  final List<Code> own;

  /** Whether the target needs nothing. */
  final boolean isComplete;

  private final BitSet found = new BitSet();

  Counterparts(List<Code> source, List<Code> target, boolean isInADocument) {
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
    isComplete = (isInADocument ? target.size() : found.cardinality()) >= source.size();
    Set<String> missing =
        missing()
            .mapToObj(written::get)
            .filter(code -> code.close() != null)
            .map(code -> code.open().name())
            .collect(Collectors.toSet());
    own.removeIf(
        code ->
            code.isAHalf()
                && code.open().kind() != Lexeme.Kind.EMPTY
                && missing.contains(code.open().name()));
    keepNumbersApart(source, target);
  }

  private IntStream missing() {
    return IntStream.range(0, written.size()).filter(k -> !found.get(k));
  }

  private void match(Function<Code, String> identity) {
    Function<Code, String> key =
        code ->
            identity.apply(code)
                + (code.close() != null
                    ? ""
                    : code.open().kind() == Lexeme.Kind.CLOSE ? " end" : " alone");
    List<String> keys = new ArrayList<>(own.stream().map(key).toList());
    for (int k : own.isEmpty() ? new int[0] : missing().toArray()) {
      int same = keys.indexOf(key.apply(written.get(k)));
      if (same >= 0) {
        keys.remove(same);
        written.set(k, own.remove(same));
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
            !tag.name().matches("[be]pt")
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
