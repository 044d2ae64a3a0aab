package dev.weft.records.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TextFormatTest {
  /** Each sentence with its kind, and with what its offsets point at. */
  private static List<String> read(TextFormat format, String text) {
    int[] points = text.codePoints().toArray();
    return format.read(text, "en").sentences().stream()
        .map(
            one ->
                one.kind()
                    + " "
                    + one.text()
                    + " = "
                    + new String(points, one.start(), one.end() - one.start()))
        .toList();
  }

  @Test
  void htmlGivesWhatAReaderSees() {
    String page =
        """
        <!DOCTYPE html><title>😀 Home</title><style>p {}</style><script>go("Now.");</script>
        <nav><a href="/">Start</a> <a href="/b">About us</a></nav>
        <h1>Tea &amp; <em>cake</em></h1>
        <p>We <b>open</b> at
           nine. See the <a href="x">caf&eacute;</a>&hellip;<br>Come in!<p hidden>Secret.</p>
        <ul><li>Milk<li><p>Sugar</p></ul>
        <table><tr><td>Price<td>3 &euro;</table><ruby>家<rt>いえ</rt></ruby><!-- Note. -->
        <pre>one
        two</pre>
        """;

    assertThat(TextFormat.of("", page)).isEqualTo(TextFormat.HTML);
    assertThat(read(TextFormat.HTML, page))
        .containsExactly(
            "HEADING 😀 Home = 😀 Home",
            "ITEM Start = Start",
            "ITEM About us = About us",
            "HEADING Tea & cake = Tea &amp; <em>cake",
            "PARAGRAPH We open at nine. = We <b>open</b> at\n   nine.",
            "PARAGRAPH See the café… = See the <a href=\"x\">caf&eacute;</a>&hellip;",
            "PARAGRAPH Come in! = Come in!",
            "ITEM Milk = Milk",
            "ITEM Sugar = Sugar",
            "CELL Price = Price",
            "CELL 3 € = 3 &euro;",
            "PARAGRAPH 家 = 家",
            "PARAGRAPH one = one",
            "PARAGRAPH two = two");
  }

  @Test
  void markdownGivesItsProse() {
    String page =
        """
        ---
        layout: post
        ---
        # A *small* title

        Run `weft` and read
        [the page](http://example.org/a.b). It costs 5 \\* 2 &amp; more.

        ![A picture](a.png)

        ```sh
        rm x. Then y.
        ```

        - First item
        > Quoted.

        | Name | Size |
        |---|---|
        | Cup | small |

        <div>Raw <b>text</b></div>
        """;

    assertThat(read(TextFormat.MARKDOWN, page))
        .containsExactly(
            "HEADING A small title = A *small* title",
            "PARAGRAPH Run weft and read the page. = Run `weft` and read\n[the page](http://example.org/a.b).",
            "PARAGRAPH It costs 5 * 2 & more. = It costs 5 \\* 2 &amp; more.",
            "ITEM First item = First item",
            "PARAGRAPH Quoted. = Quoted.",
            "CELL Name = Name",
            "CELL Size = Size",
            "CELL Cup = Cup",
            "CELL small = small",
            "PARAGRAPH Raw text = Raw <b>text");
  }

  @Test
  void offsetsStayWithinBrokenMarkup() {
    String[] pieces = {
      "<p>",
      "</p>",
      "<table>",
      "<td>",
      "<pre>",
      "<b>",
      "<br>",
      "&amp",
      "&#x1F600;",
      "😀",
      "Word. ",
      "\n",
      "\r\n",
      "\n\n",
      "<",
      "*",
      "`",
      "# ",
      "- ",
      "|",
      "[",
      "](",
      ")",
      "<!--",
      "\0",
      "\\",
      "<title>",
      "<select>"
    };
    Random random = new Random(1);
    for (int n = 0; n < 1000; n++) {
      String text =
          random.ints(25, 0, pieces.length).mapToObj(k -> pieces[k]).collect(Collectors.joining());
      for (TextFormat format : List.of(TextFormat.HTML, TextFormat.MARKDOWN)) {
        assertThat(format.read(text, "en").sentences())
            .as(text)
            .allMatch(
                one ->
                    one.start() >= 0
                        && one.start() <= one.end()
                        && one.end() <= text.codePointCount(0, text.length()));
      }
    }
  }

  @Test
  void anUnknownFormatNamesTheKnownOnes() {
    assertThat(TextFormat.of("", "a < b")).isEqualTo(TextFormat.TEXT);
    assertThatThrownBy(() -> TextFormat.of("pdf", ""))
        .hasMessageContaining("text, lines, markdown or html");
  }
}
