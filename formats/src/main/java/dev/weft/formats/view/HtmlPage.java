package dev.weft.formats.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.alignment.text.Languages;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;

/** One page with its style, its script and the pairs inside it. */
public final class HtmlPage {
  private static final List<String> SHARED =
      List.of("dom", "links", "edits", "words", "matrix", "facts", "pair");

  private HtmlPage() {}

  public static String render(Languages languages, List<PairView> pairs) throws IOException {
    // The text reaches the page only as JSON, in which no "<" is left to end the script element.
    String data =
        new ObjectMapper()
            .writeValueAsString(new Data(languages.source(), languages.target(), pairs))
            .replace("<", "\\u003c");
    return resources("formats/view/page.html")
        .replace("/*STYLE*/", resources("formats/view/page.css"))
        .replace("/*SCRIPT*/", script("formats/view/viewer.js"))
        .replace("/*DATA*/", data);
  }

  /** The modules that draw a pair and then these, as one script that imports nothing. */
  public static String script(String... modules) throws IOException {
    String[] names =
        Stream.concat(SHARED.stream().map("formats/view/%s.js"::formatted), Stream.of(modules))
            .toArray(String[]::new);
    return "'use strict';\n" + resources(names).replaceAll("(?m)^import [^;]*;\n|^export ", "");
  }

  /** Some files of the pages, one after the other, by their names under dev/weft. */
  public static String resources(String... names) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      try (InputStream in =
          requireNonNull(HtmlPage.class.getResourceAsStream("/dev/weft/" + name), name)) {
        text.append(new String(in.readAllBytes(), UTF_8));
      }
    }
    return text.toString();
  }

  record Data(String sourceLang, String targetLang, List<PairView> pairs) {}
}
