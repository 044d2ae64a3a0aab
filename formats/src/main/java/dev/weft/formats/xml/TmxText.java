package dev.weft.formats.xml;

import com.ibm.icu.util.ULocale;
import dev.weft.alignment.text.Languages;
import dev.weft.avro.SentencePair;
import java.util.Objects;
import java.util.TreeMap;

/** Writes TMX 1.4b. It names no DTD, as some readers would try to load it. */
public final class TmxText {
  public static final String END = "  </body>\n</tmx>\n";

  /** What TMX asks before the type of a property that it does not define. */
  private static final String OWN = "x-";

  private TmxText() {}

  /** Whether a reader could tell the two sides apart. */
  public static boolean canName(Languages languages) {
    return !languages.source().equals(Languages.UNDETERMINED)
        && !languages.target().equals(Languages.UNDETERMINED)
        && !languages.source().equals(languages.target());
  }

  public static String start(Languages languages) {
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <tmx version="1.4">
          <header creationtool="Weft" creationtoolversion=%s segtype="sentence" o-tmf="Weft" adminlang="en" srclang=%s datatype="plaintext"/>
          <body>
        """
        .formatted(
            XmlText.quoted(
                Objects.requireNonNullElse(
                    TmxText.class.getPackage().getImplementationVersion(), "0")),
            tag(languages.source()));
  }

  /** Its metadata become properties. */
  public static String unit(SentencePair pair) {
    StringBuilder text = new StringBuilder("    <tu tuid=" + XmlText.quoted(pair.getId()) + ">\n");
    new TreeMap<>(pair.getMetadata())
        .forEach(
            (name, value) ->
                text.append(
                    "      <prop type=%s>%s</prop>\n"
                        .formatted(
                            XmlText.quoted(
                                (name.startsWith(OWN) ? "" : OWN)
                                    + name.replaceFirst("#\\d+$", "")),
                            XmlText.escaped(value))));
    return text.append(variant(pair.getSourceLang(), pair.getSource()))
        .append(variant(pair.getTargetLang(), pair.getTarget()))
        .append("    </tu>\n")
        .toString();
  }

  private static String variant(String language, String text) {
    return "      <tuv xml:lang="
        + tag(language)
        + "><seg>"
        + XmlText.escaped(text)
        + "</seg></tuv>\n";
  }

  /** In its usual case, as in pt-BR, which some tools insist on. */
  private static String tag(String language) {
    String usual = ULocale.forLanguageTag(language).toLanguageTag();
    return XmlText.quoted(usual.equalsIgnoreCase(language) ? usual : language);
  }
}
