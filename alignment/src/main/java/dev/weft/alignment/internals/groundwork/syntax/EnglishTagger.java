package dev.weft.alignment.internals.groundwork.syntax;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import opennlp.tools.postag.POSModel;
import opennlp.tools.postag.POSTaggerME;

/**
 * Parts of speech from OpenNLP's English model, as far as {@link VerbFinalOrder} tells them apart.
 */
public final class EnglishTagger {
  private static final String MODEL = "/opennlp-en-ud-ewt-pos-1.3-2.5.4.bin";
  private static final Set<String> RELATIVES =
      Set.of("which", "who", "whom", "whose", "where", "when");

  // OpenNLP's search copies its history at each word, which is quadratic in the sentence.
  private static final int WINDOW = 100;

  private static final POSModel TAGGER_MODEL = load();
  private static final ThreadLocal<POSTaggerME> TAGGER =
      ThreadLocal.withInitial(() -> new POSTaggerME(TAGGER_MODEL));

  private EnglishTagger() {}

  private static POSModel load() {
    try (InputStream in = requireNonNull(EnglishTagger.class.getResourceAsStream(MODEL), MODEL)) {
      return new POSModel(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One tag for each word. */
  public static List<String> tag(Sentence sentence) {
    List<String> tags = new ArrayList<>();
    for (int start = 0; start < sentence.length(); start += WINDOW) {
      String[] words =
          IntStream.range(start, Math.min(sentence.length(), start + WINDOW))
              .mapToObj(at -> sentence.word(at).form())
              .toArray(String[]::new);
      String[] universal = TAGGER.get().tag(words);
      for (int at = 0; at < words.length; at++) {
        tags.add(penn(universal[at], words[at]));
      }
    }
    return tags;
  }

  private static String penn(String universal, String word) {
    return switch (universal) {
      case "VERB", "AUX" -> "VB";
      case "CCONJ" -> "CC";
      case "PUNCT" -> ".,;:?!".contains(word) ? "." : universal;
      default -> RELATIVES.contains(word) ? "WP" : universal;
    };
  }
}
