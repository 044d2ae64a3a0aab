package dev.weft.alignment.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentTest {
  private static List<String> texts(Document document) {
    return document.sentences().stream().map(Segment::text).toList();
  }

  /** The sign ¦ stands where a sentence ends. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          en @ Mr. Smith met Dr. J. K. Brown at 5 p.m. on Friday. ¦They spoke of the U.S. Army.
          en @ He moved to the U.S. ¦The move was hard. ¦It cost 3.5 million. ¦See Fig. 3 for more.
          en @ "Is it true?" she asked. ¦"It is." ¦Nobody had seen the USA. ¦Paris was nearer.
          en @ 1. Introduction to example.org/a?b=c and more
          en @ She was 30. ¦Peter was older.
          de @ Wir kamen am 3. Mai an. ¦Es war der 2. Versuch, z. B. mit Prof. Meier bzw. Frau Kurz.
          de @ Sie wurde 30. ¦Dann zog sie um. ¦Das war 1998. ¦Berlin gefiel ihr.
          und @ Wir kamen am 3. Mai an. ¦Mr. Smith kam auch.
          cs @ Přijel 28. Října s tzv. Velkou skupinou. ¦Mgr. Novák zůstal doma.
          fr @ Il a dit : « Je viens. » ¦Puis M. Dupont est parti.
          ru @ Мы живём на ул. Ленина. ¦А. С. Пушкин жил рядом.
          zh @ 今天下雨。¦他说：“我不去了。”¦你呢？¦我去！
          ja @ 彼は「行こう。」と言った。¦私は行かない。
          hi @ यह घर है। ¦वह किताब है।
          ar @ هل هذا بيتك؟ ¦نعم، هذا بيتي. ¦إنه صغير.
          th @ วันนี้ฝนตกหนักมากจนถนนทุกสายในเมืองถูกน้ำท่วม ¦พรุ่งนี้เราจะไปเยี่ยมคุณยายที่ต่างจังหวัด
          """)
  void splitsAtTheEndsOfSentencesOnly(String language, String marked) {
    assertThat(texts(Document.of(marked.replace("¦", ""), language)))
        .isEqualTo(Stream.of(marked.split("¦", -1)).map(String::strip).toList());
  }

  @Test
  void joinsWrappedLinesButNotHeadingsOrItems() {
    Document document =
        Document.of(
            """
            A short title

            This paragraph was wrapped by an editor so that no
            Line of it is longer than about fifty letters, as in
            Plain mail. It has two sentences.

            Milk
            Eggs and butter
            """,
            "en");

    assertThat(texts(document))
        .containsExactly(
            "A short title",
            "This paragraph was wrapped by an editor so that no Line of it is longer than about fifty letters, as in Plain mail.",
            "It has two sentences.",
            "Milk",
            "Eggs and butter");
    assertThat(document.sentences()).extracting(Segment::block).containsExactly(0, 1, 1, 2, 2);
  }

  @Test
  void aWrappedLineOfChineseGetsNoSpace() {
    String line = "今天下雨我们都不想出门所以在家里看书";
    assertThat(texts(Document.of(line + "\n" + line + "\n" + line + "。", "zh")))
        .containsExactly(line.repeat(3) + "。");
  }

  @Test
  void eachLineKeepsItsNumberEvenIfItIsBlank() {
    Document document = Document.ofLines("One. Two.\r\n\r\n  Three  \n");

    assertThat(document.sentences())
        .containsExactly(
            new Segment("One. Two.", 0, 9, 0, Segment.Kind.PARAGRAPH),
            new Segment("", 11, 11, 1, Segment.Kind.PARAGRAPH),
            new Segment("Three", 15, 20, 2, Segment.Kind.PARAGRAPH));
    assertThat(texts(Document.ofSentences(List.of("a\nb", "", "c", ""))))
        .containsExactly("a b", "", "c", "");
  }

  @Test
  void everyLetterIsInOneSentenceAndOffsetsCountCodePoints() {
    String[] pieces = {
      "word", "Word", " ", "  ", ". ", "? ", "\n", "\r\n", "\n\n", "😀", "家", "。", "\"", "»", "3",
      "\t", "\u00a0", "Dr"
    };
    Random random = new Random(1);
    for (int n = 0; n < 300; n++) {
      String text =
          random.ints(60, 0, pieces.length).mapToObj(k -> pieces[k]).collect(Collectors.joining());
      Document document = Document.of(text, "de");
      int[] points = text.codePoints().toArray();

      assertThat(bare(String.join("", texts(document)))).isEqualTo(bare(text));
      assertThat(document.sentences())
          .allSatisfy(
              one -> {
                String stretch = new String(points, one.start(), one.end() - one.start());
                assertThat(bare(stretch)).isEqualTo(bare(one.text()));
                assertThat(stretch).isEqualTo(stretch.strip());
              });
    }
  }

  private static String bare(String text) {
    return text.replaceAll("[\\s\u00a0]", "");
  }

  @Test
  void refusesADocumentPastALimit() {
    assertThatThrownBy(() -> Document.of("a".repeat(Document.MAX_CHARS + 1), "en"))
        .hasMessageContaining("10,000,000 characters");
    assertThatThrownBy(
            () -> Document.ofSentences(Collections.nCopies(Document.MAX_SENTENCES + 1, "a")))
        .hasMessageContaining("100,000 sentences");
    assertThatThrownBy(() -> Document.of("Go! ".repeat(Document.MAX_SENTENCES + 1), "en"))
        .isInstanceOf(Document.TooLargeException.class);
  }
}
