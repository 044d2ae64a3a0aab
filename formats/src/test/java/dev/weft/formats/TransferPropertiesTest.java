package dev.weft.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.pipeline.Want;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.formats.corpus.Views;
import dev.weft.formats.results.Delivery;
import dev.weft.formats.rows.Row;
import dev.weft.records.PairRecords;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What holds for any markup on any text. */
class TransferPropertiesTest {
  private static final Pattern TAG = Pattern.compile("<[^<>]+>");

  /** Each is one character to a reader. */
  private static final List<String> ODD =
      List.of(
          "👩‍👩‍👧",
          "🇩🇪",
          "e\u0301",
          " \u0301",
          "𝒳",
          "&amp;",
          "&lt;",
          "&#x1F600;",
          "&eacute;",
          "猫",
          "(",
          "\"",
          "-",
          "’",
          " ",
          "\u00a0");

  private final Random random = new Random(11);
  private int ids;

  @Test
  void keepsTheTextTheTagsTheNestingAndTheOrderOfPairedCodes() {
    List<String> sources = new ArrayList<>();
    List<String> targets = new ArrayList<>();
    for (int n = 0; n < 1500; n++) {
      Pair pair = Sample.PAIRS.get(random.nextInt(Sample.PAIRS.size()));
      sources.add(withRanges(tagged(characters(pair.source()), 0)));
      targets.add(
          String.join("", characters(n % 50 == 0 ? "" : n % 7 == 0 ? "Hund" : pair.target())));
    }
    List<String> results = transfer(sources, targets);
    assertThat(results).hasSameSizeAs(sources);
    for (int n = 0; n < results.size(); n++) {
      String result = results.get(n);
      String both = sources.get(n) + "\n" + result;
      assertThat(TAG.matcher(result).replaceAll("")).as(both).isEqualTo(targets.get(n));
      assertThat(tags(result)).as(both).containsExactlyInAnyOrderElementsOf(tags(sources.get(n)));
      assertThat(parents(result)).as(both).isEqualTo(parents(sources.get(n)));
      assertThat(result).as(both).doesNotContainPattern("<ex id=(\"\\d+\")/>.*<bx id=\\1/>");
      for (String character : ODD) {
        assertThat(TAG.matcher(result).replaceAll("|").split(Pattern.quote(character), -1))
            .as(both)
            .hasSameSizeAs(targets.get(n).split(Pattern.quote(character), -1));
      }
    }
  }

  @Test
  void keepsTheTextAndTheTagsOfUnbalancedMarkup() {
    List<String> tags =
        List.of(
            "<b>", "</b>", "<i>", "</i>", "<br>", "<bx id=\"1\"/>", "<ex id=\"1\"/>", "<!-- x -->");
    List<String> sources = new ArrayList<>();
    for (int n = 0; n < 1000; n++) {
      List<String> parts = characters("I have seen the old dog.");
      random
          .ints(random.nextInt(8), 0, tags.size())
          .forEach(k -> parts.add(random.nextInt(parts.size() + 1), tags.get(k)));
      sources.add(String.join("", parts));
    }
    String target = "Ich habe den alten Hund gesehen.";
    List<String> results = transfer(sources, Collections.nCopies(sources.size(), target));
    for (int n = 0; n < sources.size(); n++) {
      assertThat(TAG.matcher(results.get(n)).replaceAll("")).isEqualTo(target);
      assertThat(tags(results.get(n)))
          .as(sources.get(n))
          .containsExactlyInAnyOrderElementsOf(tags(sources.get(n)));
    }
  }

  @Test
  void splitsNoWordThatIsSpeltUnlikeItsSource() {
    List<String> sources =
        Stream.generate(
                () -> tagged(new ArrayList<>(List.of("I have seen the old dog".split("", 0))), 0))
            .limit(300)
            .toList();
    assertThat(transfer(sources, Collections.nCopies(300, "Ich habe den alten Hund gesehen")))
        .allSatisfy(line -> assertThat(line).doesNotContainPattern("\\w(<[^<>]+>)+\\w"));
  }

  private static List<String> transfer(List<String> sources, List<String> targets) {
    List<String> results = new ArrayList<>();
    for (int n = 0; n < sources.size(); n++) {
      Row plain =
          Row.of(
              "",
              n,
              PairRecords.toRecord(
                  "", Sample.GERMAN, Pair.of(sources.get(n), targets.get(n)), Map.of()));
      Row row = Views.inWords(Views.tagged(plain, false), Sample.MODEL).tokenizedBy(Tokenizer.ICU);
      Aligner.of(Sample.MODEL)
          .wanting(Want.LABELS)
          .admit(row.pair(), row.cargo().labels())
          .outcome()
          .ifAlignedOrElse(
              aligned -> results.add(Delivery.of(row, aligned).text()),
              why -> results.add(Delivery.unaligned(row, why.message()).text()));
    }
    return results;
  }

  private List<String> characters(String text) {
    List<String> all = new ArrayList<>(text.codePoints().mapToObj(Character::toString).toList());
    random
        .ints(random.nextInt(5), 0, ODD.size())
        .forEach(k -> all.add(random.nextInt(all.size() + 1), ODD.get(k)));
    return all;
  }

  private String tagged(List<String> characters, int depth) {
    if (depth > 3 || random.nextInt(4) < depth) {
      return String.join("", characters);
    }
    int[] cuts = random.ints(2, 0, characters.size() + 1).sorted().toArray();
    int id = ++ids;
    String inner = tagged(characters.subList(cuts[0], cuts[1]), depth + 1);
    return tagged(characters.subList(0, cuts[0]), depth + 1)
        + (random.nextInt(4) == 0
            ? "<x id=\"" + id + "\"/>" + inner
            : "<g" + id + ">" + inner + "</g" + id + ">")
        + tagged(characters.subList(cuts[1], characters.size()), depth + 1);
  }

  /** Paired codes that may overlap the elements, and each other. */
  private String withRanges(String tagged) {
    List<String> parts = new ArrayList<>(List.of(tagged.split("(?=<)|(?<=>)", -1)));
    for (int left = random.nextInt(3); left > 0; left--) {
      int[] cuts = random.ints(2, 0, parts.size() + 1).sorted().toArray();
      parts.add(cuts[1], "<ex id=\"" + ++ids + "\"/>");
      parts.add(cuts[0], "<bx id=\"" + ids + "\"/>");
    }
    return String.join("", parts);
  }

  private static List<String> tags(String text) {
    return TAG.matcher(text).results().map(MatchResult::group).toList();
  }

  /** The element around each element and each empty code. */
  private static Map<String, String> parents(String text) {
    Map<String, String> parents = new HashMap<>();
    Deque<String> open = new ArrayDeque<>(List.of(""));
    for (String tag : tags(text)) {
      if (tag.startsWith("</")) {
        assertThat(open.pop()).as(text).isEqualTo(tag.replace("/", ""));
      } else if (tag.startsWith("<g") || tag.startsWith("<x")) {
        parents.put(tag, open.peek());
        if (tag.startsWith("<g")) {
          open.push(tag);
        }
      }
    }
    return parents;
  }
}
