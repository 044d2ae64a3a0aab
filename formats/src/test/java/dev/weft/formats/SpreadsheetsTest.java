package dev.weft.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people export them. */
class SpreadsheetsTest extends Reading {
  private static final String TEXTS = "The door is open .\tDie Tür ist offen .";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "English (United States),German (Germany)",
        "english_sentence,german_sentence",
        "eng_Latn,deu_Latn",
        "en-US,de-DE",
        "EN,DE",
        "eng,ger",
        "Source text,Target text",
        "Source (English),Translation (German)",
        "src_text,tgt_text",
        "text_en,text_de",
        "Englisch,Deutsch",
        "English,Translation",
        "sourceText,targetText"
      })
  void aHeaderIsNoPair(String header) throws IOException {
    Path table = file("in.csv", header + "\n" + TEXTS.replace('\t', ',') + "\n");
    assertThat(texts(table)).containsExactly(TEXTS);
    assertThat(read(table, Languages.UNKNOWN).lines()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "German,Deutsch",
        "English (United States),Englisch (USA)",
        "Source,Quelle",
        "Translation,Übersetzung",
        "no,nein",
        "It is,Es ist"
      })
  void aPairIsNoHeader(String pair) throws IOException {
    assertThat(texts(file("in.csv", pair + "\n" + TEXTS.replace('\t', ',') + "\n"))).hasSize(2);
  }

  @Test
  void aTitleMayStandAboveTheHeaderWhichChoosesTheSides() throws IOException {
    String rows =
        "Our memory, part 2\nExported:\t1 March\n\nNo\tGerman\tEnglish\n7\tDie Tür ist offen .\tThe door is open .\n";
    assertThat(texts(file("in.txt", rows))).containsExactly(TEXTS);
    assertThat(texts(file("in.csv", rows.replace('\t', ';')))).containsExactly(TEXTS);
  }

  @Test
  void aNestedColumnFromPandasIsRead() {
    assertThat(texts(stored("id-column-as-source/in.csv"), "--tokenize"))
        .hasSize(3)
        .startsWith("The house is small .\tDas Haus ist klein .");
  }

  @Test
  void quotedCellsBetweenTabsAreUnquoted() throws IOException {
    assertThat(texts(stored("excel-unicode-text/in.txt"), "--tokenize"))
        .hasSize(5)
        .contains(
            "I know that the train is late .\tIch weiß , dass der Zug verspätet ist .",
            "The \" dog \" is tired .\tDer \" Hund \" ist müde .",
            "The tea is hot . The soup is cold .\tDer Tee ist heiß . Die Suppe ist kalt .");
    assertThat(texts(file("late", (TEXTS + "\n").repeat(3) + "\"a\nb\"\t\"c \"\" d\"\n")))
        .hasSize(4)
        .endsWith("a b\tc \" d");
  }

  @Test
  void theQuotesOfACrawlStayInItsText() throws IOException {
    List<String> crawl =
        List.of(
            "\"Yes , sir\"\t\"Ja , Herr\"",
            "\"open\toffen",
            "shut\"\tzu",
            "\" Go , \" he said\t\"\"Geh\"\"",
            TEXTS);
    assertThat(texts(file("in.tsv", String.join("\n", crawl)))).isEqualTo(crawl);
    assertThat(texts(file("in.txt", String.join("\n", crawl.subList(0, 3)))))
        .isEqualTo(crawl.subList(0, 3));
  }

  @Test
  void aWorkbookIsReadFromTheSheetWithAHeader() throws IOException {
    Path book = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(book);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      workbook.newWorksheet("Notes").value(0, 0, "Read this first");
      Worksheet sheet = workbook.newWorksheet("Pairs");
      sheet.value(0, 0, "Our memory");
      sheet.value(2, 1, "German");
      sheet.value(2, 2, "English");
      sheet.value(3, 0, 7);
      sheet.value(3, 1, "Die Tür ist\noffen .");
      sheet.value(3, 2, "The door is open .");
      sheet.value(5, 2, "alone");
    }
    assertThat(texts(book)).containsExactly(TEXTS, "");
    assertThat(align(book).err()).contains("book.xlsx:6: the target side is empty");
    assertThat(align(Files.readAllBytes(book)).lines()).hasSize(2);
  }
}
