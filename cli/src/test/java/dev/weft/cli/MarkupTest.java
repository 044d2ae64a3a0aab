package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Each syntax of inline markup, in plain text and within XLIFF. */
class MarkupTest extends WithModel {
  private static final String FIRST =
      "<xliff version=\"1.2\" xmlns:m=\"http://www.memsource.com/mxlf/2.0\"><file source-language=\"en\" target-language=\"de\"><body><trans-unit id=\"u\">%s</trans-unit></body></file></xliff>";
  private static final String SECOND =
      "<xliff version=\"2.0\" srcLang=\"en\" trgLang=\"de\"><file id=\"f\"><unit id=\"u\">%s</unit></file></xliff>";

  private Run transfer(String name, String text) throws IOException {
    return Run.weft("transfer", "--model", MODEL, "-i", file(name, text));
  }

  /** The unit has its changes in the form ‹new›, which the input lacks. */
  private Run changes(String frame, String unit) throws IOException {
    Run run = transfer("in.xlf", frame.formatted(unit.replaceAll("‹[^›]*›", "")));
    assertThat(run.out()).isEqualTo(frame.formatted(unit.replaceAll("[‹›]", "")));
    return run;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      The **dog** is _old_. | Der ‹**›Hund‹**› ist ‹_›alt‹_›.
      I have [read](a_b "c") the `book`. | Ich habe das ‹`›Buch‹`› ‹[›gelesen‹](a_b "c")›.
      The ~~dog~~ is [old][1]. | Der ‹~~›Hund‹~~› ist ‹[›alt‹][1]›.
      The [dog](en) is **old**. | Der [Hund](de) ist ‹**›alt‹**›.
      The dog is 2*3*4 or `old' and `big'. | Der Hund ist 24.
      The [url=x]dog[/url] is [sic] old. | Der ‹[url=x]›Hund‹[/url]› ist alt.
      The {{#a}}dog{{/a}} is {#b}old{/b}. | Der ‹{{#a}}›Hund‹{{/a}}› ist ‹{#b}›alt‹{/b}›.
      The <color=red>dog</color> is <#f00>old</color>. | Der ‹<color=red>›Hund‹</color>› ist ‹<#f00>›alt‹</color>›.
      The <Bold>dog</> is old. | Der ‹<Bold>›Hund‹</>› ist alt.
      The key lies in <dir> or <my-file>. | Der Schlüssel liegt in <Ordner> oder Datei.
      The <a href="a">man</a> reads a <a href="b">book</a>. | Der ‹<a href="a">›Mann‹</a>› liest ein <a href="b-de">Buch</a>.
      The <b>man</b> reads {n, plural, one {a book} other {# books}}. | {n, plural, one {Der ‹<b>›Mann‹</b>› liest ein Buch} other {Der ‹<b>›Mann‹</b>› liest # Bücher}}.
      The man reads {n} books. | Der Mann liest {n, plural, one {ein Buch} other {# Bücher}}.
      The man reads %d books. | Der Mann liest %'d Bücher.
      The %1$sold man%2$s reads. | Der ‹%1$s›alte Mann‹%2$s› liest.
      The {link}old{/link} man {% if a %}reads{% endif %}. | Der ‹{link}›alte‹{/link}› Mann ‹{% if a %}›liest‹{% endif %}›.
      The <a href="<%= url %>" b={() => c}>dog</a> is old. | Der ‹<a href="<%= url %>" b={() => c}>›Hund‹</a>› ist alt.
      The key lies in <folder>. | Der Schlüssel liegt in <Ordner>.
      The <b>key</b> lies in <input>. | Der ‹<b>›Schlüssel‹</b>› liegt in <Eingabe>.
      The <b>key</b> lies in <my file>. | Der ‹<b>›Schlüssel‹</b>› liegt in <my file>.
      The house has {n} {n, plural, one {room} other {rooms}}. | Das Haus hat {n} Zimmer.
      {n, plural, one {The <b>dog</b> is old} other {The <b>dog</b> is big}} | {n, plural, one {Der ‹<b>›Hund‹</b>› ist alt} few {Der ‹<b>›Hund‹</b>› ist groß} other {Der ‹<b>›Hund‹</b>› ist groß}}
      The <b>dog is old</b>. | Der ‹<b>›{g, select, f {Hund} other {Hund}} ist alt‹</b>›.
      I have <b>read</b> the {0} book . | Ich habe das {0} Buch ‹<b>›gelesen‹</b>› .
      The <b>_dog</b> is old. | Der ‹<b>›H_und‹</b>› ist alt.
      The <b>old</b> dog. | <i>Der ‹<b>›alte‹</b>› Hund</i>.
      """)
  void inPlainText(String source, String target) throws IOException {
    Run run = transfer("in.txt", source + " ||| " + target.replaceAll("‹[^›]*›", ""));

    assertThat(run.lines()).containsExactly(target.replaceAll("[‹›]", ""));
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      The &lt;a href="/a?b&amp;amp;c"&gt;dog&lt;/a&gt; is old. | Der ‹&lt;a href="/a?b&amp;amp;c"&gt;›Hund‹&lt;/a&gt;› ist&amp;nbsp;alt.
      <![CDATA[The <b>dog</b> is old.]]> | Der ‹&lt;b&gt;›Hund‹&lt;/b&gt;› ist alt.
      The &lt;b>dog&lt;/b> is old. | <![CDATA[Der ‹<b>›Hund‹</b>› ist alt.]]>
      The <g id="1">**dog**</g> is old. | Der ‹<g id="1">**›Hund‹**</g>› ist alt.
      I have {1&gt;read&lt;1} the {b&gt;book&lt;b}.{3} | Ich habe das ‹{b&gt;›Buch‹&lt;b}› ‹{1&gt;›gelesen‹&lt;1}›.‹{3}›
      I have <x id="START_BOLD"/>seen<x id="CLOSE_BOLD"/> the <x id="START_LINK_1"/>dog<x id="CLOSE_LINK"/>. | Ich habe den ‹<x id="START_LINK_1"/>›Hund‹<x id="CLOSE_LINK"/>› ‹<x id="START_BOLD"/>›gesehen‹<x id="CLOSE_BOLD"/>›.
      Today <ph id="1">&lt;b&gt;</ph>we<ph id="2">&lt;/b&gt;</ph> have time. | Heute haben ‹<ph id="1">&lt;b&gt;</ph>›wir‹<ph id="2">&lt;/b&gt;</ph>› Zeit.
      The &lt;a href="<x id="URL"/>"&gt;dog&lt;/a&gt; is old. | Der ‹&lt;a href="<x id="URL"/>"&gt;›Hund‹&lt;/a&gt;› ist alt.
      I have seen <x id="NAME"/>. | Ich habe ‹<x id="NAME"/>› gesehen.
      The <g id="1">dog</g> drinks water. | Der ‹<g id="1">›Hund‹</g>› trinkt <mrk mtype="x-comment">Wasser</mrk>.
      The <g id="1">old</g> man reads. | <mrk mtype="x-comment">Der ‹<g id="1">›alte‹</g>› Mann</mrk> liest.
      The <g id="1">old man</g> reads. | Der ‹<g id="1">›<mrk mtype="term">alte</mrk> Mann‹</g>› liest.
      The dog drinks <g id="1">water</g>. | Der Hund trinkt <mrk mtype="x-sdl-deleted">Wasser</mrk><mrk mtype="x-sdl-added">‹<g id="1">›Wasser‹</g>›</mrk>.
      The <g id="1">dog</g> is old. | Der <g id="7">Hund</g> ist alt.
      """)
  void inXliff(String source, String target) throws IOException {
    assertThat(
            changes(FIRST, "<source>%s</source><target>%s</target>".formatted(source, target))
                .err())
        .isEmpty();
  }

  @Test
  void carriesACodeAroundSegments() throws IOException {
    String segments =
        "<mrk mtype=\"seg\" mid=\"1\">%s</mrk>%s<mrk mtype=\"seg\" mid=\"%d\">%s</mrk>";
    String source =
        "<source/><seg-source><g id=\"1\">"
            + segments.formatted("The dog.", "<x id=\"2\"/> ", 2, "The cat.")
            + "</g></seg-source>";

    changes(
        FIRST,
        source
            + "<target>‹<g id=\"1\">›"
            + segments.formatted("Der Hund.", "‹<x id=\"2\"/>› ", 2, "Die Katze.")
            + "‹</g>›</target>");
    assertThat(
            changes(
                    FIRST,
                    source
                        + "<target>"
                        + segments.formatted("Der Hund.", " ", 3, "Die Katze.")
                        + "</target>")
                .err())
        .contains("around the unit's segments are not carried");
  }

  @Test
  void givesAUnitNoIdTwice() throws IOException {
    changes(
        SECOND,
        """
        <segment><source>I have seen the <pc id="1">dog</pc>.</source><target>Ich habe ihn gesehen.</target></segment>
        <segment><source>He is <pc id="2">old</pc>.</source><target>Der <pc id="1">Hund</pc> ist ‹<pc id="2">›alt‹</pc>›.</target></segment>
        <segment><source>The <pc id="3">dog</pc> drinks <pc id="4">water</pc>.</source>
          <target>Der <sc id="3"/>Hund<ec startRef="3"/> trinkt ‹<pc id="4">›Wasser‹</pc>›.</target></segment>""");
  }

  @Test
  void keepsAnOrderThatIsFixedAndSaysSo() throws IOException {
    String one = "<pc id=\"1\" canReorder=\"firstNo\">";
    String two = "<pc id=\"2\" canReorder=\"no\">";

    Run run =
        changes(
            SECOND,
            "<segment><source>I have %1$sread</pc> the %2$sbook</pc>.</source><target>Ich habe das ‹%1$s›Buch‹</pc>› ‹%2$s›gelesen‹</pc>›.</target></segment>"
                .formatted(one, two));

    assertThat(run.err()).contains("forbids to reorder");
  }

  @Test
  void reportsWhatItCannotCarry() throws IOException {
    assertThat(
            changes(
                    FIRST,
                    "<source>I read <ph id=\"1\">%s</ph>.</source><target>Ich lese %s.</target>")
                .err())
        .contains("has %s as text");
    assertThat(
            transfer(
                    "in.txt",
                    "I have <a b=\"%s\">read</a> %d books. ||| Ich habe %d Bücher gelesen.")
                .err())
        .contains("number them");
    assertThat(
            transfer(
                    "in.po",
                    "msgid \"%d book\"\nmsgid_plural \"%d books\"\nmsgstr[0] \"ein Buch\"\nmsgstr[1] \"%d Bücher\"")
                .lines())
        .startsWith("ein Buch");
    assertThat(
            changes(
                    FIRST,
                    "<source>The dog {name} is old.</source><target>Der Hund ist alt.</target>")
                .err())
        .contains("lacks {name}");
    assertThat(transfer("in.txt", "The _dog_ is old. ||| 犬は年寄りだ").err())
        .contains("Markdown does not read as such");
  }

  @Test
  void newElementsNestWithThoseOfTheTarget() throws Exception {
    Random random = new Random(27);
    StringBuilder units = new StringBuilder();
    List<String> pairs = Files.readAllLines(Path.of(Run.SAMPLE));
    for (String pair : pairs) {
      String[] sides = pair.split(" \\|\\|\\| ", -1);
      units.append(
          "<source>%s</source><target>%s</target></trans-unit><trans-unit id=\"u\">"
              .formatted(
                  wrapped(List.of(sides[0].split(" ")), "g id=\"%d\"", random),
                  wrapped(List.of(sides[1].split(" ")), "mrk mtype=\"x-%d\"", random)));
    }
    String input = FIRST.formatted(units);

    String output = transfer("in.xlf", input).out();

    NodeList all =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(output)))
            .getElementsByTagName("g");
    assertThat(all.getLength())
        .isEqualTo(2 * (input.split("<g ", -1).length - 1))
        .isGreaterThan(pairs.size());
    assertThat(output.replaceAll("</?g( [^>]*)?>", ""))
        .isEqualTo(input.replaceAll("</?g( [^>]*)?>", ""));
  }

  private static String wrapped(List<String> words, String tag, Random random) {
    if (words.size() < 2) {
      return String.join(" ", words);
    }
    int start = random.nextInt(words.size());
    int end = start + 1 + random.nextInt(Math.min(words.size() - 1, words.size() - start));
    return "%s <%s>%s</%s> %s"
        .formatted(
            wrapped(words.subList(0, start), tag, random),
            tag.formatted(random.nextInt(1 << 30)),
            wrapped(words.subList(start, end), tag, random),
            tag.split(" ", -1)[0],
            wrapped(words.subList(end, words.size()), tag, random));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1\tI\tO\n2\tsee\tO\n3\tNew York\tB-LOC\n",
        "# text = I see New York O\n1\tI\tO\t-\n2-3\tx\tO\t-\n2\tsee\tO\t-\n3\tNew York\tB-LOC\t-\n",
        "1\tI\tPRON\tNE=O\n2\tsee\tVERB\tNE=O\n3\tNew York\tPROPN\tSpaceAfter=No|NE=B-LOC\n",
        "1\tI\tO\tO\n2\tsee\tO\tO\n3\tNew York\tB-LOC\tO\n",
        "I O\nsee O\nNew York B-LOC\n"
      })
  void readsTheColumnsOfConll(String source) throws IOException {
    Run run =
        Run.weft(
            "transfer",
            "--model",
            MODEL,
            "--labels",
            "conll",
            "-s",
            file("s", source),
            "-t",
            file("t", "1\tIch\n2\tsehe\n3\tNew York\n"));

    assertThat(run.lines()).containsExactly("Ich\tO", "sehe\tO", "New York\tB-LOC", "");
  }
}
