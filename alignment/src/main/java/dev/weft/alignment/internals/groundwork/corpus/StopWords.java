package dev.weft.alignment.internals.groundwork.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.alignment.text.LanguageTags;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.WordForm;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The function words of a language: Lucene's list if it has one, or else the short and frequent
 * words.
 */
public final class StopWords {
  private static final Map<String, String> LISTS = lists();
  private static final Map<String, Set<String>> LOADED = new ConcurrentHashMap<>();

  /** Without a list, a function word is at least one in so many tokens. */
  private static final int ONE_IN = 700;

  private static final int MIN_FREQUENCY = 5;
  private static final int MAX_LETTERS = 4;

  /** The list leaves out the words that are also nouns, and some adverbs. */
  private static final String MORE_ENGLISH =
      "\nwill shall can may might must us also however therefore thus upon within without whether among via per";

  private final Set<String> listed;
  private final long leastFrequency;

  public StopWords(String tag, Lexicon lexicon) {
    listed = listFor(tag);
    leastFrequency = Math.max(MIN_FREQUENCY, lexicon.occurrences() / ONE_IN);
  }

  /** Empty for a language that has no list. */
  public static Set<String> listFor(String tag) {
    String list = LISTS.get(LanguageTags.language(tag));
    return list == null ? Set.of() : LOADED.computeIfAbsent(list, StopWords::load);
  }

  /** Every list, by the shortest code of its language. */
  public static Map<String, Set<String>> all() {
    Map<String, Set<String>> all = new HashMap<>();
    LISTS.forEach((code, list) -> all.put(code, LOADED.computeIfAbsent(list, StopWords::load)));
    return all;
  }

  private static Map<String, String> lists() {
    Map<String, String> lists = new HashMap<>(Map.of("cs", "cz/stopwords.txt"));
    Stream.of(
            "ar", "bg", "bn", "ca", "el", "eu", "fa", "ga", "gl", "hi", "hy", "lt", "lv", "ro",
            "sr", "th", "tr")
        .forEach(code -> lists.put(code, code + "/stopwords.txt"));
    Stream.of("da", "de", "en", "es", "fi", "fr", "hu", "it", "nl", "no", "pt", "ru", "sv")
        .forEach(
            code ->
                lists.put(
                    code,
                    "snowball/"
                        + Locale.forLanguageTag(code)
                            .getDisplayLanguage(Locale.ENGLISH)
                            .toLowerCase(Locale.ROOT)
                        + "_stop.txt"));
    return lists;
  }

  private static Set<String> load(String list) {
    try (InputStream in =
        Objects.requireNonNull(
            StopWords.class.getResourceAsStream("/org/apache/lucene/analysis/" + list), list)) {
      return (new String(in.readAllBytes(), UTF_8) + (list.contains("english") ? MORE_ENGLISH : ""))
          .lines()
          .flatMap(
              line -> Tokenizer.SPACES.split(line.replaceFirst("[|#].*", "")).asList().stream())
          .map(WordForm::of)
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean contains(Word word) {
    if (!word.hasLetter()) {
      return false;
    }
    if (!listed.isEmpty()) {
      return listed.contains(word.form());
    }
    // One ideograph says as much as a short word.
    boolean isDense =
        word.form()
            .codePoints()
            .anyMatch(
                point -> Character.isIdeographic(point) || (point >= 0x30A0 && point <= 0x30FF));
    return word.frequency() >= leastFrequency && word.length() <= (isDense ? 1 : MAX_LETTERS);
  }
}
