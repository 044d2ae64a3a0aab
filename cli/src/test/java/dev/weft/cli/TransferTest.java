package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransferTest extends WithModel {
  private Run transfer(String source, String target, Object... options) throws IOException {
    return Run.weft(
        "transfer",
        "--model",
        MODEL,
        "-s",
        file("s", source),
        "-t",
        file("t", target),
        List.of(options));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      I have <b>seen</b> the <a href="x>y">dog</a>. | Ich habe den Hund gesehen. | Ich habe den <a href="x>y">Hund</a> <b>gesehen</b>.
      <p>The <b>old <i>dog</i></b> is here.</p> | Der alte Hund ist hier. | <p>Der <b>alte <i>Hund</i></b> ist hier.</p>
      The dog<x id="1"/> is old.<br> | Der Hund ist alt. | Der Hund<x id="1"/> ist alt.<br>
      The <bpt i="1">&lt;b&gt;</bpt>dog<ept i="1">&lt;/b&gt;</ept> is old. | Der Hund ist alt. | Der <bpt i="1">&lt;b&gt;</bpt>Hund<ept i="1">&lt;/b&gt;</ept> ist alt.
      The <ph>dog</ph> is &lt;b&gt; &amp; old. | Der Hund ist &lt;b&gt; &#38; alt. | Der <ph>Hund</ph> ist &lt;b&gt; &#38; alt.
      The dog {0} is old. | Der Hund  ist alt. | Der Hund {0} ist alt.
      The <b>%s</b> is old. | Der %s ist alt. | Der <b>%s</b> ist alt.
      The {name} is old. | Der {Name} ist alt. | Der {Name} ist alt.
      The H<sub>2</sub>O is old. | Das H2O ist alt. | Das H<sub>2</sub>O ist alt.
      The <b>d</b>og is old. | Der Hund ist alt. | Der <b>Hund</b> ist alt.
      The <b>dog</b> is old. | <b>Der</b> Hund ist alt. | <b>Der</b> Hund ist alt.
      The <b>dog</b> is old. | Der Hund ist <i>alt</i>. | Der <b>Hund</b> ist <i>alt</i>.
      The <b>dog</b> is <i>old</i>. | <i>Der</i> Hund ist alt. | Der <b>Hund</b> ist <i>alt</i>.
      The <a href="en">dog</a> is <b>old</b>.<br> | Der <a href='de'>Hund</a> ist alt.<br/> | Der <a href='de'>Hund</a> ist <b>alt</b>.<br/>
      The <b>dog</b> is old. | Der <b>Hund ist alt. | Der <b>Hund</b> ist alt.
      The dog is old.<style>p{a:b}</style> | Der Hund ist alt. | Der Hund ist alt.<style>p{a:b}</style>
      <bpt i="1" x="1"/>dog<ept i="1"/> is <bpt i="2" x="2"/>old<ept i="2"/> | Hund ist <bpt i="1" x="2"/>alt<ept i="1"/> | <bpt i="4" x="1"/>Hund<ept i="4"/> ist <bpt i="1" x="2"/>alt<ept i="1"/>
      <b>English</b> | German | <b>German</b>
      """)
  void putsTheTagsInPlace(String source, String target, String expected) throws IOException {
    Run run = transfer(source, target);
    assertThat(run.lines()).containsExactly(expected);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void replacesTagsOnlyWhenToldTo() throws IOException {
    assertThat(transfer("The <b>dog</b> is old.", "Der Hund ist alt.<b></b>", "--replace").lines())
        .containsExactly("Der <b>Hund</b> ist alt.");
  }

  @Test
  void warnsOfUnbalancedTagsAndLosesNone() throws IOException {
    Run run =
        transfer(
            "the dog\nThe <b>dog is old.\nThe <b>old <i>dog</b> is</i> here.\n<b>the dog</b>\n\n<x/>\n",
            "der Hund\nDer Hund ist alt.\nDer alte Hund ist hier.\n\n\n\n");
    assertThat(run.lines())
        .containsExactly(
            "der Hund",
            "Der <b>Hund ist alt.",
            "Der <b>alte <i>Hund</i></b> ist hier.",
            "<b></b>",
            "",
            "<x/>");
    assertThat(run.err())
        .hasLineCount(3)
        .contains(
            "s:2: <b> is not closed", "s:3: </i> comes after", "s:4: the target side is empty");
  }

  @Test
  void aPairThatIsTooLongKeepsItsTags() throws IOException {
    Run run =
        transfer(
            "the dog\nthe old <b>dog</b> is here\n",
            "der Hund\nder alte Hund ist hier\n",
            "--max-tokens",
            3);
    assertThat(run.lines()).endsWith("der alte <b>Hund</b> ist hier");
    assertThat(run.err()).contains("s:2: ", "by position alone");
  }

  @Test
  void trainsOnItsInputAndGivesConfidences() throws IOException {
    Path input =
        file(
            "in.txt",
            "I have <b>seen</b> the dog. ||| Ich habe den Hund gesehen.\n"
                + Files.readString(Path.of(Run.SAMPLE)));
    JsonNode first =
        new ObjectMapper()
            .readTree(Run.weft("transfer", "-i", input, "--output-format", "jsonl").lines().get(0));
    assertThat(first.get("tagged").asText()).isEqualTo("Ich habe den Hund <b>gesehen</b>.");
    assertThat(first.at("/targetLabels/0/start").asInt()).isEqualTo(18);
    assertThat(first.at("/targetLabels/0/confidence").asDouble()).isBetween(0.5, 1.0);
  }

  @Test
  void carriesBioLabelsOntoLinesOrColumns() throws IOException {
    String source =
        "-DOCSTART- O\n\nI X O\nhave X O\nseen X S-ACT\nthe X I-PET\ndog X I-PET\n. X O\n\n";
    List<String> expected =
        List.of("Ich\tO", "habe\tO", "den\tB-PET", "Hund\tI-PET", "gesehen\tB-ACT", ".\tO", "");
    for (String target :
        List.of(
            "Ich habe den Hund gesehen.\n",
            "Ich habe den Hund gesehen .\n",
            "Ich\nhabe\nden\nHund\ngesehen\n.\n")) {
      assertThat(transfer(source, target, "--labels", "conll").lines()).isEqualTo(expected);
    }
    transfer("the O\ndog NOUN\n", "der Hund\n", "--labels", "conll")
        .failsWith(1, "s:2: expected a token");
    transfer(source + source, "der Hund\n", "--labels", "conll").failsWith(1, "has 2 sentences");
    assertThat(transfer("old B-A\ndog B-B\n", "Hund\n", "--labels", "conll").err())
        .contains("no token left for 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1"})
  void changesOnlyTheCodesOfTheTargetsInTmx(String encoding) throws IOException {
    String tmx =
        """
        <?xml version='1.0' encoding='%s'?>\r
        <!-- <tu> ä --><tmx version="1.4"><header srclang="en"/><body>\r
        <tu><tuv xml:lang="de"><seg>Der %s ist&#32;alt.</seg></tuv><tuv xml:lang="fr"><seg>chien</seg></tuv>
          <tuv xml:lang="en"><seg>The %s is old.</seg></tuv></tu>
        <tu><tuv xml:lang="en"><seg>a <ph/> & b</seg></tuv></tu>
        </body></tmx>
        """;
    String code = "<bpt i='1'>{\\b </bpt>%s<ept i='1'>}</ept>";
    String declared = encoding.contains("16") ? "UTF-16" : encoding;
    Path input =
        Files.write(
            folder.resolve("in.tmx"),
            tmx.formatted(declared, "Hund", code.formatted("dog")).getBytes(encoding));
    Run run = Run.weft("transfer", "--model", MODEL, "-i", input, "-o", folder.resolve("out.tmx"));
    assertThat(run.err()).hasLineCount(1).contains("in.tmx:5: ");
    assertThat(folder.resolve("out.tmx"))
        .hasBinaryContent(
            tmx.formatted(declared, code.formatted("Hund"), code.formatted("dog"))
                .getBytes(encoding));
  }

  @Test
  void changesOnlyTheCodesOfTheTargetsInXliff() throws IOException {
    String first =
        """
        <xliff version="1.2"><file source-language="en" target-language="de"><body>
        <trans-unit id="1"><source>The <g id="1">dog</g> is old.</source><target state="new">%s</target>
          <alt-trans><target>Der Hund</target></alt-trans></trans-unit>
        <trans-unit id="2"><source><x id="1"/>The dog</source><target/></trans-unit>
        </body></file></xliff>""";
    assertThat(
            Run.weft(
                    "transfer",
                    "--model",
                    MODEL,
                    "-i",
                    file("a.xlf", first.formatted("<![CDATA[Der Hund ist alt.]]>")))
                .out())
        .isEqualTo(
            first.formatted(
                "<![CDATA[Der ]]><g id=\"1\"><![CDATA[Hund]]></g><![CDATA[ ist alt.]]>"));
    String second =
        """
        <xliff version="2.0" srcLang="en" trgLang="de"><file id="f"><unit id="1">
        <segment><source>The <pc id="1">dog</pc> {0}</source><target>Der %s</target></segment><ignorable><source> </source></ignorable>
        <segment><source>I have <sc id="2"/>seen<ec startRef="2"/> the dog.</source><target>Ich habe den Hund %s.</target></segment>
        </unit></file></xliff>""";
    assertThat(
            Run.weft(
                    "transfer",
                    "--model",
                    MODEL,
                    "-i",
                    file("b.xlf", second.formatted("Hund", "gesehen")))
                .out())
        .isEqualTo(
            second.formatted(
                "<pc id=\"1\">Hund</pc>", "<sc id=\"2\"/>gesehen<ec startRef=\"2\"/>"));
  }
}
