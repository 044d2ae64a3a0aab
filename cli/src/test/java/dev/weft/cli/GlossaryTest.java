package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class GlossaryTest extends WithModel {
  private static Run glossary(Object... options) {
    return Run.weft("export", "glossary", "--model", MODEL, List.of(options));
  }

  private static List<CSVRecord> rows(Run run) throws IOException {
    assertThat(run.lines()).isNotEmpty();
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(run.out()))
        .getRecords();
  }

  @Test
  void ranksTermsAndLeavesOutFunctionWordsAndFragments() throws IOException {
    String more =
        Stream.of("old ||| alt", "new ||| neu", "small ||| klein", "big ||| groß")
            .map(words -> "Hong Kong is " + words.replace("||| ", ". ||| Hongkong ist ") + " .\n")
            .collect(Collectors.joining());
    List<CSVRecord> rows =
        rows(
            Run.weft(
                "export",
                "glossary",
                "--source-lang",
                "en",
                "--target-lang",
                "de",
                "-i",
                file("in", Files.readString(Path.of(Run.SAMPLE)) + more)));
    assertThat(rows)
        .extracting(row -> row.get("source") + " = " + row.get("target"))
        .contains("dog = Hund", "Hong Kong = Hongkong");
    assertThat(rows)
        .extracting(row -> row.get("source"))
        .doesNotContain("Hong", "Kong", "the", "is", "the dog", ".");
    assertThat(rows)
        .allSatisfy(
            row -> {
              assertThat(row.get("source_example")).containsIgnoringCase(row.get("source"));
              assertThat(row.get("target_example")).containsIgnoringCase(row.get("target"));
              assertThat(Integer.parseInt(row.get("count")))
                  .isBetween(1, Integer.parseInt(row.get("source_count")));
            });
    assertThat(Integer.parseInt(rows.get(0).get("count")))
        .isGreaterThan(Integer.parseInt(rows.get(rows.size() - 1).get("count")));
  }

  @Test
  void looksUpAListInItsOrderWithOrWithoutTheCorpus() throws IOException {
    Path terms = file("terms", "\uFEFFzebra crossing\r\n\r\nDOG\r\n");
    for (List<String> input : List.of(List.of("-i", Run.SAMPLE), List.<String>of())) {
      assertThat(rows(glossary("--terms", terms, "--translations", 1, input)))
          .extracting(row -> row.get("source") + "=" + row.get("target").toLowerCase(Locale.ROOT))
          .containsExactly("zebra crossing=", "DOG=hund");
    }
    glossary("--terms", file("none", "\n")).failsWith(1, "has no term");
  }

  @Test
  void noCellIsAFormula() throws IOException {
    List<CSVRecord> rows =
        rows(
            glossary(
                "-i",
                file("in", "=SUM(A1) dog ;=B2 ||| @cmd Hund\n"),
                "--terms",
                file("terms", "dog\n+1\n")));
    assertThat(rows)
        .flatExtracting(CSVRecord::toList)
        .contains("'=SUM(A1) dog ;'=B2", "'@cmd Hund", "'+1")
        .noneMatch(cell -> cell.toString().matches("[-=+@].*"));
  }

  @Test
  void writesWellFormedTbx() throws Exception {
    Path out = folder.resolve("terms.tbx");
    glossary(
            "-i",
            file("in", "the dog & <cat> \u0001 ||| der Hund & <Katze> \u0001\n"),
            "--terms",
            file("terms", "dog\n"),
            "-o",
            out)
        .lines();
    Document tbx = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(out.toFile());
    assertThat(
            XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                    "concat(//langSet[1]//term, '|', //langSet[2]//term, '|', //langSet[1]//descrip)",
                    tbx))
        .isEqualTo("dog|Hund|the dog & <cat>  ");
  }
}
