package dev.weft.alignment.inspection;

import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.groundwork.corpus.Word;
import dev.weft.alignment.internals.hmm.Posteriors;
import dev.weft.alignment.internals.stages.Draft;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.pipeline.Details;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds the signs of a pair. It takes a small part of the time of aligning it. */
public final class Signs {
  /** Frequent in English, and hardly words of another language. */
  private static final Set<String> ENGLISH =
      Set.of(
          "the", "and", "that", "with", "you", "this", "from", "they", "what", "which", "were",
          "been");

  private static final int FEW_WORDS = 3;
  private static final float SURE = 0.9f;
  private static final int FEW_LINKS = 4;
  private static final float SHARED_LINKS = 0.4f;

  private Signs() {}

  /** With no model, only English can be told from another language. */
  public static List<Mark> of(PreparedPair pair, Languages languages) {
    List<Mark> marks = ofTheText(pair);
    boolean sourceIsEnglish = Languages.areSame(languages.source(), "en");
    String other = sourceIsEnglish ? languages.target() : languages.source();
    if (sourceIsEnglish != Languages.areSame(languages.target(), "en")
        && !other.equals(Languages.UNDETERMINED)
        && !looksEnglish(sourceIsEnglish ? pair.source() : pair.target())
        && looksEnglish(sourceIsEnglish ? pair.target() : pair.source())) {
      marks.add(new Mark(Sign.SWAPPED, Mark.Side.PAIR));
    }
    return marks;
  }

  /** Those of a pair that a model is to align, but for its links. */
  public static List<Mark> of(Details pair) {
    Draft draft = pair.draft();
    List<Mark> marks = ofTheText(draft.pair());
    if (marks.stream()
        .anyMatch(mark -> mark.sign() == Sign.NOT_TEXT || mark.sign() == Sign.UNSEGMENTED)) {
      return marks;
    }
    Sentence source = draft.poll().source();
    Sentence target = draft.poll().target();
    Lexicons words = draft.model().words();
    if (areSwapped(source, target, words)) {
      marks.add(new Mark(Sign.SWAPPED, Mark.Side.PAIR));
      return marks;
    }
    if (isForeign(draft, source, target, true)) {
      marks.add(new Mark(Sign.UNKNOWN_LANGUAGE, Mark.Side.SOURCE));
    }
    if (isForeign(draft, target, source, false)) {
      marks.add(new Mark(Sign.UNKNOWN_LANGUAGE, Mark.Side.TARGET));
    }
    return marks;
  }

  /** The sign of its imported links; nothing if there are none to judge. */
  public static Optional<List<Mark>> ofImports(Details pair) {
    Draft draft = pair.draft();
    List<Links> imports =
        draft.pair().annotations().imports().stream()
            .filter(Annotations.Imported::hasLinks)
            .map(set -> set.links().links())
            .toList();
    if (imports.isEmpty()) {
      return Optional.empty();
    }
    Posteriors own = draft.evidence().posteriors();
    Links sure =
        own.forwardLinks()
            .filter((i, j) -> Math.min(own.forward(i, j), own.backward(i, j)) >= SURE);
    if (sure.size() < FEW_LINKS) {
      return Optional.empty();
    }
    return Optional.of(
        imports.stream()
                .anyMatch(links -> sure.filter(links::contains).size() < SHARED_LINKS * sure.size())
            ? List.of(new Mark(Sign.FOREIGN_LINKS, Mark.Side.PAIR))
            : List.of());
  }

  private static List<Mark> ofTheText(PreparedPair pair) {
    List<Mark> marks = new ArrayList<>();
    Optional.ofNullable(
            TextSigns.of(pair.source().text(), pair.target().text(), pair.source(), pair.target()))
        .ifPresent(sign -> marks.add(new Mark(sign, Mark.Side.SOURCE)));
    Optional.ofNullable(
            TextSigns.of(pair.target().text(), pair.source().text(), pair.target(), pair.source()))
        .ifPresent(sign -> marks.add(new Mark(sign, Mark.Side.TARGET)));
    return marks;
  }

  static boolean areSwapped(Sentence source, Sentence target, Lexicons words) {
    return leansTo(words.target(), words.source(), source)
        && leansTo(words.source(), words.target(), target);
  }

  private static boolean looksEnglish(Tokens side) {
    return side.asList().stream()
        .anyMatch(token -> ENGLISH.contains(token.toLowerCase(Locale.ROOT)));
  }

  /**
   * Whether more of a side's words are commoner in the other language than in its own. It stops
   * once that is clear.
   */
  private static boolean leansTo(Lexicon other, Lexicon own, Sentence side) {
    int lead = 0;
    for (int at = 0; at < side.length() && Math.abs(lead) < FEW_WORDS; at++) {
      Word word = side.word(at);
      if (word.hasLetter() && !word.hasDigit()) {
        double here = (double) word.frequency() / Math.max(1, own.occurrences());
        double there =
            (double) other.lookUp(word.form()).frequency() / Math.max(1, other.occurrences());
        lead += there > 4 * here ? 1 : here > 4 * there ? -1 : 0;
      }
    }
    return lead > 0;
  }

  private static boolean isForeign(Draft draft, Sentence side, Sentence other, boolean isSource) {
    return side.length() >= FEW_WORDS && draft.model().scorer().isForeign(side, other, isSource);
  }
}
