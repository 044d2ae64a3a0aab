package dev.weft.formats.terms;

import dev.weft.alignment.glossary.Term;
import dev.weft.alignment.text.Languages;
import dev.weft.formats.xml.XmlText;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A glossary as TBX-Basic of ISO 30042:2008, the version that translation tools import. */
public final class GlossaryTbx {
  private GlossaryTbx() {}

  public static String write(List<Term> terms, Languages languages) {
    StringBuilder text =
        new StringBuilder(
            """
        <?xml version="1.0" encoding="UTF-8"?>
        <martif type="TBX-Basic" xml:lang="%s">
          <martifHeader>
            <fileDesc><sourceDesc><p>Extracted from parallel text by Weft</p></sourceDesc></fileDesc>
            <encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc>
          </martifHeader>
          <text><body>
        """
                .formatted(languages.source()));
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      String example =
          term.translations().isEmpty() ? "" : term.translations().get(0).sourceExample();
      text.append("    <termEntry id=\"t" + (k + 1) + "\">\n")
          .append(language(languages.source(), term(term.text(), example, "count " + term.count())))
          .append(
              language(
                  languages.target(),
                  term.translations().stream()
                      .map(
                          one ->
                              term(
                                  one.text(),
                                  one.targetExample(),
                                  String.format(
                                      Locale.ROOT,
                                      "count %d, confidence %.3f",
                                      one.count(),
                                      one.confidence())))
                      .collect(Collectors.joining())))
          .append("    </termEntry>\n");
    }
    return text.append("  </body></text>\n</martif>\n").toString();
  }

  private static String language(String tag, String terms) {
    return terms.isEmpty()
        ? ""
        : "      <langSet xml:lang=\"" + tag + "\">\n" + terms + "      </langSet>\n";
  }

  private static String term(String text, String example, String note) {
    return "        <tig><term>"
        + XmlText.escaped(text)
        + "</term>"
        + (example.isEmpty()
            ? ""
            : "<descrip type=\"context\">" + XmlText.escaped(example) + "</descrip>")
        + "<note>"
        + note
        + "</note></tig>\n";
  }
}
