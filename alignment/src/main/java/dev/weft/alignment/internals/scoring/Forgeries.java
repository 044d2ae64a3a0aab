package dev.weft.alignment.internals.scoring;

import dev.weft.alignment.internals.groundwork.corpus.Corpus;
import dev.weft.alignment.internals.groundwork.corpus.Lexicon;
import dev.weft.alignment.internals.groundwork.corpus.Lexicons;
import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.internals.hmm.LinkWeights;
import dev.weft.alignment.internals.voting.Evidence;
import dev.weft.alignment.links.Links;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes examples for the pair score out of two pairs of the corpus: the first as it is, and pairs
 * that are no translations. All are cut from the two pairs joined, which is weighed with both left
 * out of the counts, so that no example is helped by what it was made from.
 */
final class Forgeries {
  private static final int MAX_PHRASE = 5;

  /** A word that is less than one in so many tokens carries content. */
  private static final int CONTENT = 1500;

  private static final float REPLACED = 0.4f;

  /** In a longer sentence a few words more or less are no fault. */
  private static final int MAX_TRIMMED_LENGTH = 12;

  private final HmmAligner aligner;
  private final Lexicons words;
  private final Random random;
  private final Sentence[] joined;
  private final LinkWeights weights;

  /** For each side, where the second pair starts. After that pair come two numbers. */
  private final int[] seams;

  Forgeries(HmmAligner aligner, Corpus corpus, int first, int second) {
    this.aligner = aligner;
    words = Lexicons.of(corpus);
    random = new Random(HashCommon.murmurHash3(first + 1L));
    int value = random.nextInt(random.nextBoolean() ? 30 : 3000);
    Tokens number = Tokenizer.SPACES.split(value + " " + (value + 1));
    List<Sentence> sources =
        List.of(
            corpus.source().sentence(first),
            corpus.source().sentence(second),
            words.source().encode(number));
    List<Sentence> targets =
        List.of(
            corpus.target().sentence(first),
            corpus.target().sentence(second),
            words.target().encode(number));
    joined = new Sentence[] {Sentence.joined(sources), Sentence.joined(targets)};
    weights = aligner.weighJoined(sources, targets);
    seams = new int[] {sources.get(0).length(), targets.get(0).length()};
  }

  /** The examples that these pairs can give. */
  Map<Kind, Evidence> make() {
    Map<Kind, Evidence> made = new EnumMap<>(Kind.class);
    Evidence real = pair(first(0), first(1));
    Evidence phrase = phrase(real);
    int side = random.nextInt(2);
    for (Kind kind : Kind.values()) {
      Evidence pair =
          switch (kind) {
            case REAL -> real;
            case PHRASE -> phrase;
            case MISMATCHED -> with(side, second(side));
            case MISMATCHED_PHRASE -> pair(somePhrase(first(0)), somePhrase(second(1)));
            case EXTENDED -> extended(side);
            case CUT -> cut(1 - side);
            case TRIMMED -> trimmed(side);
            case ALTERED -> altered(side);
            case RENUMBERED -> renumbered(side);
            case SHUFFLED -> shuffled(1 - side);
            case FOREIGN ->
                inAnotherLanguage(phrase != null && random.nextInt(3) == 0 ? phrase : real, side);
          };
      if (pair != null) {
        made.put(kind, pair);
      }
    }
    return made;
  }

  /** With the other pair's sentence before or after one side. */
  private Evidence extended(int side) {
    return with(
        side,
        random.nextBoolean() ? join(first(side), second(side)) : join(second(side), first(side)));
  }

  /**
   * Without the start or the end of one side, or with a part of the other sentence in its place.
   */
  private @Nullable Evidence cut(int side) {
    int[] whole = first(side);
    int lost = (int) ((float) whole.length * (0.3f + 0.35f * random.nextFloat()));
    if (lost < 2) {
      return null;
    }
    int[] other = second(side);
    int gained = random.nextBoolean() ? 0 : Math.min(lost, other.length);
    return with(
        side,
        random.nextBoolean()
            ? join(Arrays.copyOf(other, gained), Arrays.copyOfRange(whole, lost, whole.length))
            : join(
                Arrays.copyOf(whole, whole.length - lost),
                Arrays.copyOfRange(other, other.length - gained, other.length)));
  }

  /**
   * With some content words of one side replaced by the other pair's, as in two fillings of one
   * template.
   */
  private @Nullable Evidence altered(int side) {
    long rare = Math.max(3, (side == 0 ? words.source() : words.target()).occurrences() / CONTENT);
    IntPredicate hasContent =
        at -> joined[side].word(at).frequency() <= rare && !joined[side].word(at).isPunctuation();
    int[] spare = Arrays.stream(second(side)).filter(hasContent).toArray();
    int[] positions = first(side);
    int changed = 0;
    for (int at = 0; at < positions.length && spare.length > 0; at++) {
      int other = spare[changed % spare.length];
      if (hasContent.test(at)
          && random.nextFloat() < REPLACED
          && joined[side].id(other) != joined[side].id(at)) {
        positions[at] = other;
        changed++;
      }
    }
    return changed < 2 ? null : with(side, positions);
  }

  /** With another number in place of one. A pair that has none sometimes gains two that differ. */
  private @Nullable Evidence renumbered(int side) {
    int[] positions = first(side);
    int[] numbers =
        Arrays.stream(positions).filter(at -> joined[side].word(at).hasDigit()).toArray();
    if (numbers.length == 0) {
      return random.nextInt(8) == 0
          ? pair(
              join(first(0), new int[] {joined[0].length() - 1}),
              join(first(1), new int[] {joined[1].length() - 2}))
          : null;
    }
    positions[numbers[random.nextInt(numbers.length)]] = joined[side].length() - 1;
    return with(side, positions);
  }

  /** A short side with a few words less, or a few of the other sentence more. */
  private @Nullable Evidence trimmed(int side) {
    int[] whole = first(side);
    int[] other = second(side);
    int words = Math.min(1 + random.nextInt(4), Math.min(whole.length - 1, other.length));
    if (words == 0 || whole.length > MAX_TRIMMED_LENGTH) {
      return null;
    }
    return with(
        side,
        switch (random.nextInt(4)) {
          case 0 -> Arrays.copyOf(whole, whole.length - words);
          case 1 -> Arrays.copyOfRange(whole, words, whole.length);
          case 2 -> join(Arrays.copyOf(other, words), whole);
          default -> join(whole, Arrays.copyOfRange(other, other.length - words, other.length));
        });
  }

  /** With one side in another order, as in two lists of the same things. */
  private @Nullable Evidence shuffled(int side) {
    int[] positions = first(side);
    if (positions.length < 4) {
      return null;
    }
    IntArrays.shuffle(positions, random);
    return with(side, positions);
  }

  /** A few words that translate each other, as most corpora have too few short pairs. */
  private @Nullable Evidence phrase(Evidence real) {
    int[] source = somePhrase(first(0));
    Links links = real.posteriors().means().above(0.5f);
    IntPredicate inSource = i -> i >= source[0] && i < source[0] + source.length;
    Links own = links.filter((i, j) -> inSource.test(i)).invert();
    if (2 * own.size() <= source.length) {
      return null;
    }
    int start = own.source(0);
    int end = own.source(own.size() - 1) + 1;
    boolean isApart = links.filter((i, j) -> j >= start && j < end).size() == own.size();
    return isApart && end - start <= source.length + 2
        ? pair(source, IntStream.range(start, end).toArray())
        : null;
  }

  private int[] somePhrase(int[] positions) {
    int length = Math.min(positions.length, 1 + random.nextInt(MAX_PHRASE));
    int start = random.nextInt(positions.length - length + 1);
    return Arrays.copyOfRange(positions, start, start + length);
  }

  /** With one side or both in words that the model does not know; names and numbers stay. */
  private Evidence inAnotherLanguage(Evidence pair, int side) {
    boolean both = random.nextInt(3) == 0;
    return Evidence.of(
        both || side == 0 ? garbled(pair.source(), pair.target(), words.source()) : pair.source(),
        both || side == 1 ? garbled(pair.target(), pair.source(), words.target()) : pair.target(),
        aligner,
        List.of());
  }

  /** Related languages share words, so up to a third of them stay. */
  private Sentence garbled(Sentence text, Sentence other, Lexicon lexicon) {
    Set<String> shared =
        IntStream.range(0, other.length())
            .mapToObj(at -> other.word(at).form())
            .collect(Collectors.toSet());
    float kept = Math.max(0, 0.5f * random.nextFloat() - 0.17f);
    return text.map(
        word ->
            !word.hasLetter() || shared.contains(word.form()) || random.nextFloat() < kept
                ? word
                : lexicon.lookUp(
                    random
                        .ints(word.form().length(), 'a', 'z' + 1)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining())));
  }

  private int[] first(int side) {
    return IntStream.range(0, seams[side]).toArray();
  }

  private int[] second(int side) {
    return IntStream.range(seams[side], joined[side].length() - 2).toArray();
  }

  private static int[] join(int[] some, int[] more) {
    return IntStream.concat(Arrays.stream(some), Arrays.stream(more)).toArray();
  }

  /** The first pair with other words on one side. */
  private Evidence with(int side, int[] positions) {
    return side == 0 ? pair(positions, first(1)) : pair(first(0), positions);
  }

  private Evidence pair(int[] source, int[] target) {
    return Evidence.of(
        joined[0].select(source),
        joined[1].select(target),
        aligner,
        weights.select(source, target),
        List.of());
  }

  /** A kind of example, and how much one counts. */
  enum Kind {
    REAL(1),
    PHRASE(0.3f),
    MISMATCHED(1),
    MISMATCHED_PHRASE(0.5f),
    EXTENDED(1),
    CUT(1),
    TRIMMED(2),
    ALTERED(1),
    RENUMBERED(2),
    SHUFFLED(2),
    FOREIGN(1);

    final float weight;

    Kind(float weight) {
      this.weight = weight;
    }

    boolean isTranslation() {
      return this == REAL || this == PHRASE;
    }
  }
}
