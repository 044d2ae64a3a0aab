package dev.weft.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;

/** Corpora as OPUS ships them, and files that are no corpus. */
class ArchivesTest extends Reading {
  private static final String[] OPUS = {
    "README",
    "About it",
    "LICENSE",
    "Free",
    "Books.de-en.en",
    "the old dog\n",
    "Books.de-en.de",
    "der Hund\n",
    "Books.de-en.xml",
    "<cesAlign/>",
    "Books.de-en.ids",
    "a b\n"
  };

  private Path zip(String... namesAndTexts) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("in.zip")))) {
      for (int at = 0; at < namesAndTexts.length; at += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[at]));
        zip.write(namesAndTexts[at + 1].getBytes(UTF_8));
      }
    }
    return folder.resolve("in.zip");
  }

  private static byte[] tarGz(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
      for (int at = 0; at < namesAndTexts.length; at += 2) {
        TarArchiveEntry entry = new TarArchiveEntry("books/" + namesAndTexts[at]);
        entry.setSize(namesAndTexts[at + 1].length());
        tar.putArchiveEntry(entry);
        tar.write(namesAndTexts[at + 1].getBytes(UTF_8));
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void findsOneCorpusOrTwoParallelFiles() throws IOException {
    assertThat(align(stored("zip-called-encoding/in.tmx.zip")).lines())
        .isNotEmpty()
        .doesNotContain("");
    assertThat(align(zip(OPUS)).lines()).containsExactly("0-0 2-1");
    assertThat(align(tarGz(OPUS)).lines()).containsExactly("0-0 2-1");
    assertThat(read(zip(OPUS), Languages.UNKNOWN).languages()).hasToString("de-en");
  }

  @Test
  void languagesChooseAmongMoreFiles() throws IOException {
    Path three = zip("fr.txt", "le chien\n", "de.txt", "der Hund\n", "en.txt", "the old dog\n");
    read(three, Languages.UNKNOWN).failsWith("3 files (fr.txt, de.txt, en.txt)", "--source-lang");
    assertThat(align(three).lines()).containsExactly("0-0 2-1");
  }

  @Test
  void limitsHoldForWhatAnArchiveUnpacksTo() throws IOException {
    assertThat(align(zip("a.txt", "x".repeat(3_000_000) + "\nthe dog ||| der Hund\n")).err())
        .contains("in.zip/a.txt:1: the line is longer than the limit");
    align(
            zip(
                "xl/workbook.xml",
                "<workbook/>",
                "xl/worksheets/sheet1.xml",
                "<row>" + "x".repeat(9_000_000)))
        .failsWith("a row is longer than the limit");
  }

  @Test
  void otherFilesAreNamedForWhatTheyAre() throws IOException {
    align(zip("word/document.xml", "<w/>")).failsWith("a Word document");
    align(zip("README", "nothing")).failsWith("no corpus in it");
    align(Files.write(folder.resolve("cut.zip"), Arrays.copyOf(Files.readAllBytes(zip(OPUS)), 200)))
        .failsWith("zip archive that is damaged or cut short");
    align("../docs/view.png").failsWith("image/png");
    align("../model-store/src/test/resources/format-2/model.weft").failsWith("a Weft model");
    align(file("paper", "%PDF-1.7\n")).failsWith("application/pdf");
    align(file("page", "<!DOCTYPE html>\n<html><body>Not found</body></html>"))
        .failsWith("an HTML page");
    align(file("feed", "<?xml version=\"1.0\"?><rss></rss>")).failsWith("XML with the root <rss>");
    byte[] noise = new byte[2000];
    new Random(1).nextBytes(noise);
    align(Files.write(folder.resolve("noise.csv"), noise)).failsWith("a binary file");
  }
}
