package dev.weft.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.text.Languages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB is the other party, as it shares no code with the library that Weft uses. */
class ParquetTest extends Reading {
  private static final String ROWS =
      "select i as id, {'de': 'Der Hund ' || (i % 50), 'en': 'The dog ' || (i % 50)} as translation, [0.5, 1.5] as scores from range(%d) t(i)"
          .replace("% 50", "%% 50");

  private static List<String> sql(String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement()) {
      statement.execute("set autoinstall_known_extensions = false");
      if (statement.execute(query)) {
        for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
          values.add(rows.getString(1));
        }
      }
    }
    return values;
  }

  private Path written(String query, String options) throws SQLException {
    Path file = folder.resolve("pairs");
    sql("copy (%s) to '%s' (format parquet, %s)".formatted(query, file, options));
    return file;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compression snappy",
        "compression zstd, parquet_version v2",
        "compression gzip",
        "compression lz4_raw",
        "compression uncompressed"
      })
  void readsANestedTranslationColumn(String options) throws SQLException {
    assertThat(align(written(ROWS.formatted(3), options), "--output-format", "jsonl").lines())
        .hasSize(3)
        .last()
        .asString()
        .contains(
            "\"id\":\"2\"", "\"source\":\"The dog 2\"", "\"target\":\"Der Hund 2\"", "scores");
  }

  @Test
  void readsEveryRowGroupAlsoFromAPipe() throws Exception {
    byte[] bytes = Files.readAllBytes(written(ROWS.formatted(5000), "row_group_size 2048"));
    Run run = read(bytes, Languages.UNKNOWN, "--output-format", "tsv");

    assertThat(run.lines()).hasSize(5000);
    assertThat(Set.copyOf(run.lines())).hasSize(50);
    assertThat(run.languages()).hasToString("de-en");
  }

  @Test
  void aNullSpoilsOnlyItsRowAndColumnsCanBeNamed() throws SQLException {
    Path file =
        written(
            "from values ('the dog', 'der Hund'), ('the cat', null) t(a, b)", "compression snappy");
    align(file).failsWith("among a, b", "--columns");
    Run run = align(file, "--columns", "a,b");
    assertThat(run.lines()).containsExactly("0-0 1-1", "");
    assertThat(run.err()).contains("pairs:2: the field \"b\" is null");
  }

  @Test
  void writesResultsThatDuckDbAndWeftRead() throws Exception {
    Path results = folder.resolve("out.parquet");
    Files.write(
        results,
        align(file("in", "the dog ||| der Hund\nbroken\n"), "--output-format", "parquet")
            .bytes()
            .toByteArray());
    assertThat(
            sql(
                "select concat(id, ' ', len(links), ' ', targetTokens[links[2].target + 1].text) from '"
                    + results
                    + "'"))
        .containsExactly("1 2 Hund", "2 0 ");
    assertThat(align(results).lines()).containsExactly("0-0 1-1", "");
  }

  @Test
  void damageGivesAResultOrAClearError() throws Exception {
    byte[] bytes = Files.readAllBytes(written(ROWS.formatted(3), "compression snappy"));
    Random random = new Random(1);
    assertThat(IntStream.range(0, 60).mapToObj(n -> align(Damage.of(bytes, random))).toList())
        .allSatisfy(
            run ->
                assertThat(run.err())
                    .doesNotContain("Exception", "--verbose", "org.apache", "--encoding"))
        .anyMatch(run -> run.err().contains("is a Parquet file that is damaged"));
  }
}
