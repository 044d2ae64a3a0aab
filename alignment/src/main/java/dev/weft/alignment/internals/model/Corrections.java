package dev.weft.alignment.internals.model;

import dev.weft.alignment.internals.groundwork.binary.BinaryInput;
import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import dev.weft.alignment.internals.groundwork.binary.Lazy;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.groundwork.grids.Grid;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.text.Tokens;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs whose links a person has settled. They lie over the model and change none of its counts, so
 * they outlast any training and can be taken back. Immutable.
 */
public final class Corrections {
  public static final Corrections NONE = new Corrections(List.of(), null);

  /** The belief in a link that is known from another pair. */
  private static final float REMEMBERED = 0.95f;

  /** By the normalised words of their pairs, and in that order. */
  private final SortedMap<String, Entry> entries = new TreeMap<>();

  /** The rules from before they tuned the model, if they have. */
  private final @Nullable SelectionRules untuned;

  private final Lazy<Map<List<String>, Habit>> habits = new Lazy<>(this::countHabits);

  /** Of two for one pair, the later holds. */
  public Corrections(List<Entry> entries, @Nullable SelectionRules untuned) {
    entries.forEach(
        entry -> this.entries.put(keyOf(entry.sourceWords(), entry.targetWords()), entry));
    this.untuned = untuned;
  }

  private static String keyOf(Sentence source, Sentence target) {
    return String.join("\t", forms(source)) + "\n" + String.join("\t", forms(target));
  }

  private static List<String> forms(Sentence words) {
    return IntStream.range(0, words.length()).mapToObj(at -> words.word(at).form()).toList();
  }

  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  public Optional<SelectionRules> untuned() {
    return Optional.ofNullable(untuned);
  }

  /** Those of other pairs than these. */
  public List<Entry> without(List<PreparedPair> pairs) {
    SortedMap<String, Entry> left = new TreeMap<>(entries);
    pairs.forEach(
        pair ->
            left.remove(
                keyOf(
                    Lexicons.EMPTY.source().encode(pair.source()),
                    Lexicons.EMPTY.target().encode(pair.target()))));
    return List.copyOf(left.values());
  }

  /** The links of a pair that is among them, sure and possible alike. */
  public Optional<Links> of(Sentence source, Sentence target) {
    return Optional.ofNullable(entries.get(keyOf(source, target)))
        .map(entry -> entry.links.possible());
  }

  /** Only a word that a pair has once tells something, as nothing then says which was meant. */
  private Map<List<String>, Habit> countHabits() {
    Map<List<String>, Habit> counts = new HashMap<>();
    for (Entry entry : entries.values()) {
      Map<String, Integer> sources = single(entry.sourceWords());
      Map<String, Integer> targets = single(entry.targetWords());
      Links sure = entry.links.sure();
      Links possible = entry.links.possible();
      sources.forEach(
          (source, i) ->
              targets.forEach(
                  (target, j) -> {
                    if (sure.contains(i, j)) {
                      Habit habit =
                          new Habit(
                              1,
                              possible.filter((a, b) -> a == i).size() == 1,
                              possible.filter((a, b) -> b == j).size() == 1);
                      counts.merge(List.of(source, target), habit, Habit::plus);
                    }
                  }));
    }
    for (Entry entry : entries.values()) {
      Map<String, Integer> targets = single(entry.targetWords());
      single(entry.sourceWords())
          .forEach(
              (source, i) ->
                  targets.forEach(
                      (target, j) -> {
                        if (!entry.links.possible().contains(i, j)) {
                          counts.computeIfPresent(
                              List.of(source, target), (key, habit) -> habit.plus(Habit.APART));
                        }
                      }));
    }
    counts.values().removeIf(habit -> habit.lead <= 0);
    return counts;
  }

  /** The places of the words that a sentence has once. */
  private static Map<String, Integer> single(Sentence words) {
    Map<String, Integer> places = new HashMap<>();
    for (int at = 0; at < words.length(); at++) {
      places.merge(
          words.word(at).form(), words.word(at).isPunctuation() ? -1 : at, (first, second) -> -1);
    }
    places.values().removeIf(place -> place < 0);
    return places;
  }

  /**
   * The links of another pair, with those that its words have had here. A word that always had one
   * partner loses its others. The votes are changed to match.
   *
   * @param isContent whether a word says enough to go by: {@code the} has many partners
   */
  public Links appliedTo(
      Links links, Grid votes, Sentence source, Sentence target, Predicate<Word> isContent) {
    Links.Builder added = new Links.Builder();
    BitSet settledSources = new BitSet();
    BitSet settledTargets = new BitSet();
    Map<String, Integer> targets = single(target);
    single(source)
        .forEach(
            (one, i) ->
                targets.forEach(
                    (other, j) -> {
                      Habit habit = habits.get().get(List.of(one, other));
                      if (habit != null
                          && !links.contains(i, j)
                          && (isContent.test(source.word(i)) && isContent.test(target.word(j)))) {
                        added.add(i, j);
                        votes.set(i, j, REMEMBERED);
                        settledSources.set(i, settledSources.get(i) || habit.sourceHasNoOther);
                        settledTargets.set(j, settledTargets.get(j) || habit.targetHasNoOther);
                      }
                    }));
    Links lost =
        links.filter(
            (i, j) ->
                (settledSources.get(i) || settledTargets.get(j))
                    && !habits
                        .get()
                        .containsKey(List.of(source.word(i).form(), target.word(j).form())));
    for (int k = 0; k < lost.size(); k++) {
      votes.set(lost.source(k), lost.target(k), 1 - REMEMBERED);
    }
    return links.filter((i, j) -> !lost.contains(i, j)).union(added.build());
  }

  public void write(BinaryOutput out) throws IOException {
    out.writeList(
        entries.values(),
        (entry, to) -> {
          to.writeStrings(entry.source);
          to.writeStrings(entry.target);
          to.writeString(entry.links.sure().toString());
          to.writeString(entry.links.possible().toString());
        });
    out.writeOptional(untuned, SelectionRules::write);
  }

  public static Corrections read(BinaryInput in) throws IOException {
    return new Corrections(
        in.readList(
            from ->
                new Entry(
                    from.readStrings(),
                    from.readStrings(),
                    new GoldLinks(Links.parse(from.readString()), Links.parse(from.readString())))),
        in.readOptional(SelectionRules::read));
  }

  /** The tokens of a pair, and its links. */
  public record Entry(List<String> source, List<String> target, GoldLinks links) {
    public PreparedPair pair() {
      return new PreparedPair(
          Tokens.given(String.join(" ", source), source),
          Tokens.given(String.join(" ", target), target),
          Annotations.NONE);
    }

    private Sentence sourceWords() {
      return Lexicons.EMPTY.source().encode(pair().source());
    }

    private Sentence targetWords() {
      return Lexicons.EMPTY.target().encode(pair().target());
    }
  }

  /** How much more often two words that met were linked than not, and whether to nothing else. */
  private record Habit(int lead, boolean sourceHasNoOther, boolean targetHasNoOther) {
    static final Habit APART = new Habit(-1, true, true);

    Habit plus(Habit other) {
      return new Habit(
          lead + other.lead,
          sourceHasNoOther && other.sourceHasNoOther,
          targetHasNoOther && other.targetHasNoOther);
    }
  }
}
