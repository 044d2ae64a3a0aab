package dev.weft.alignment.internals.groundwork.views;

import static java.util.Objects.requireNonNull;

import dev.weft.alignment.internals.groundwork.binary.BinaryOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tartarus.snowball.SnowballStemmer;
import org.tartarus.snowball.ext.ArabicStemmer;
import org.tartarus.snowball.ext.ArmenianStemmer;
import org.tartarus.snowball.ext.BasqueStemmer;
import org.tartarus.snowball.ext.CatalanStemmer;
import org.tartarus.snowball.ext.DanishStemmer;
import org.tartarus.snowball.ext.DutchStemmer;
import org.tartarus.snowball.ext.EnglishStemmer;
import org.tartarus.snowball.ext.EstonianStemmer;
import org.tartarus.snowball.ext.FinnishStemmer;
import org.tartarus.snowball.ext.FrenchStemmer;
import org.tartarus.snowball.ext.GermanStemmer;
import org.tartarus.snowball.ext.GreekStemmer;
import org.tartarus.snowball.ext.HindiStemmer;
import org.tartarus.snowball.ext.HungarianStemmer;
import org.tartarus.snowball.ext.IndonesianStemmer;
import org.tartarus.snowball.ext.IrishStemmer;
import org.tartarus.snowball.ext.ItalianStemmer;
import org.tartarus.snowball.ext.LithuanianStemmer;
import org.tartarus.snowball.ext.NepaliStemmer;
import org.tartarus.snowball.ext.NorwegianStemmer;
import org.tartarus.snowball.ext.PortugueseStemmer;
import org.tartarus.snowball.ext.RomanianStemmer;
import org.tartarus.snowball.ext.RussianStemmer;
import org.tartarus.snowball.ext.SerbianStemmer;
import org.tartarus.snowball.ext.SpanishStemmer;
import org.tartarus.snowball.ext.SwedishStemmer;
import org.tartarus.snowball.ext.TamilStemmer;
import org.tartarus.snowball.ext.TurkishStemmer;
import org.tartarus.snowball.ext.YiddishStemmer;

/** Lucene's Snowball stemmer for a language, named by its two-letter tag. */
public record SnowballStem(String language) implements View {
  /** Whether Lucene has a stemmer for this language. */
  public static boolean exists(String language) {
    return stemmer(language) != null;
  }

  private static @Nullable SnowballStemmer stemmer(String language) {
    return switch (language) {
      case "ar" -> new ArabicStemmer();
      case "ca" -> new CatalanStemmer();
      case "da" -> new DanishStemmer();
      case "de" -> new GermanStemmer();
      case "el" -> new GreekStemmer();
      case "en" -> new EnglishStemmer();
      case "es" -> new SpanishStemmer();
      case "et" -> new EstonianStemmer();
      case "eu" -> new BasqueStemmer();
      case "fi" -> new FinnishStemmer();
      case "fr" -> new FrenchStemmer();
      case "ga" -> new IrishStemmer();
      case "hi" -> new HindiStemmer();
      case "hu" -> new HungarianStemmer();
      case "hy" -> new ArmenianStemmer();
      case "id" -> new IndonesianStemmer();
      case "it" -> new ItalianStemmer();
      case "lt" -> new LithuanianStemmer();
      case "nb", "nn", "no" -> new NorwegianStemmer();
      case "ne" -> new NepaliStemmer();
      case "nl" -> new DutchStemmer();
      case "pt" -> new PortugueseStemmer();
      case "ro" -> new RomanianStemmer();
      case "ru" -> new RussianStemmer();
      case "sr", "hr", "bs" -> new SerbianStemmer();
      case "sv" -> new SwedishStemmer();
      case "ta" -> new TamilStemmer();
      case "tr" -> new TurkishStemmer();
      case "yi" -> new YiddishStemmer();
      default -> null;
    };
  }

  @Override
  public String apply(String word) {
    SnowballStemmer stemmer = requireNonNull(stemmer(language), language);
    stemmer.setCurrent(word);
    stemmer.stem();
    return stemmer.getCurrent();
  }

  @Override
  public void write(BinaryOutput out) throws IOException {
    out.writeString("stemmer");
    out.writeString(language);
  }
}
