package dev.weft.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.alignment.documents.Bitext;
import dev.weft.alignment.documents.Document;
import dev.weft.formats.text.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Two documents of a set.
 *
 * @param groups the numbers of each group's source sentences, and of its target sentences
 */
record GoldDocuments(List<String> source, List<String> target, List<List<List<Integer>>> groups) {
  /** None if the set lacks that split. */
  static List<GoldDocuments> read(Path folder, String split) throws IOException {
    Path file = folder.resolve(split + ".jsonl.gz");
    if (!Files.exists(file)) {
      return List.of();
    }
    try (InputStream in = InputFile.of(file.toString(), InputStream.nullInputStream()).open()) {
      return new ObjectMapper()
          .readerFor(GoldDocuments.class)
          .<GoldDocuments>readValues(in)
          .readAll();
    }
  }

  Bitext bitext() {
    return new Bitext(Document.ofSentences(source), Document.ofSentences(target));
  }

  /** Each sentence with no partner is a group of its own. */
  Set<List<List<Integer>>> gold() {
    Set<List<List<Integer>>> gold = new HashSet<>();
    for (List<List<Integer>> group : groups) {
      if (isPair(group)) {
        gold.add(group.stream().map(side -> side.stream().sorted().toList()).toList());
      } else {
        group.get(0).forEach(n -> gold.add(List.of(List.of(n), List.of())));
        group.get(1).forEach(n -> gold.add(List.of(List.of(), List.of(n))));
      }
    }
    return gold;
  }

  long pairs() {
    return groups.stream().filter(GoldDocuments::isPair).count();
  }

  private static boolean isPair(List<List<Integer>> group) {
    return group.stream().noneMatch(List::isEmpty);
  }
}
