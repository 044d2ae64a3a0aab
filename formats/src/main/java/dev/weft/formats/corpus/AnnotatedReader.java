package dev.weft.formats.corpus;

import dev.weft.alignment.links.Symmetrization;
import dev.weft.alignment.links.WeightedLinks;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.pairs.Tree;
import dev.weft.alignment.pipeline.InvalidPairException;
import dev.weft.alignment.pipeline.Pair;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.text.WordForm;
import dev.weft.formats.links.LinkFile;
import dev.weft.formats.rows.PairReader;
import dev.weft.formats.rows.Row;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds imported links and trees to pairs, from files that go with the corpus line by line. */
final class AnnotatedReader implements PairReader {
  private final PairReader pairs;
  private final PairInput input;
  private final Map<String, List<LinkFile>> imports = new LinkedHashMap<>();
  private final @Nullable Lines trees;
  private long count;

  AnnotatedReader(PairReader pairs, PairInput input) throws IOException {
    this.pairs = pairs;
    this.input = input;
    for (ImportSource source : input.imports()) {
      List<LinkFile> files = new ArrayList<>();
      for (InputFile file : source.files()) {
        files.add(new LinkFile(file));
      }
      imports.put(source.name(), files);
    }
    trees = input.trees() == null ? null : new Lines(input.trees(), input.encoding());
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = pairs.next();
    if (row == null) {
      requireEnds();
      return null;
    }
    count++;
    PreparedPair tokens = tokensOf(row);
    List<Pair.Import> sets = new ArrayList<>(row.pair().imports());
    for (Map.Entry<String, List<LinkFile>> set : imports.entrySet()) {
      sets.add(new Pair.Import(set.getKey(), links(set.getValue(), tokens).toString()));
    }
    Pair pair = row.pair();
    String tree = trees == null ? pair.tree() : tree(trees, pair, tokens);
    return tokens == null ? row : row.with(pair.with(sets, tree));
  }

  /** Null for a row that cannot be aligned; whoever aligns it says why. */
  private @Nullable PreparedPair tokensOf(Row row) {
    try {
      return row.problem() == null ? input.prepare(row.pair()) : null;
    } catch (InvalidPairException e) {
      return null;
    }
  }

  private WeightedLinks links(List<LinkFile> files, @Nullable PreparedPair tokens)
      throws IOException {
    String probabilities = files.size() > 1 ? files.get(1).nextProbabilities() : null;
    WeightedLinks first = next(files.get(0), tokens, probabilities);
    return files.size() == 1 || probabilities != null
        ? first
        : WeightedLinks.of(
            Symmetrization.GROW_DIAG_FINAL_AND.apply(
                List.of(first.links(), next(files.get(1), tokens, null).links())));
  }

  private WeightedLinks next(
      LinkFile file, @Nullable PreparedPair tokens, @Nullable String probabilities)
      throws IOException {
    WeightedLinks links =
        tokens == null
            ? Optional.ofNullable(file.next()).map(WeightedLinks::of).orElse(null)
            : file.nextFor(tokens.source(), tokens.target(), probabilities);
    if (links == null) {
      throw file.error(endsEarly());
    }
    return links;
  }

  private @Nullable String tree(Lines file, Pair pair, @Nullable PreparedPair tokens)
      throws IOException {
    String tree = file.next();
    if (tree == null) {
      throw file.error(endsEarly());
    }
    // Parsers write a blank line or empty brackets for a sentence that they gave up on.
    if (tokens == null || tree.matches("[()\\s]*")) {
      return null;
    }
    try {
      input.prepare(pair.with(List.of(), tree));
    } catch (InvalidPairException e) {
      throw file.error(e.getMessage());
    }
    if (!areItsWords(
        Tree.wordsOf(tree),
        input.languages().treeIsOnTarget() ? tokens.target() : tokens.source())) {
      throw file.error(
          "these are not the words of pair "
              + count
              + " of the corpus; --trees needs a parse of each English side, in the same order");
    }
    return tree;
  }

  /** Parsers rewrite punctuation, and a few other tokens. */
  private static boolean areItsWords(List<String> leaves, Tokens sentence) {
    List<Integer> words =
        IntStream.range(0, Math.min(leaves.size(), sentence.size()))
            .filter(at -> sentence.get(at).codePoints().allMatch(Character::isLetter))
            .boxed()
            .toList();
    return 3
            * words.stream()
                .filter(at -> !WordForm.of(leaves.get(at)).equals(WordForm.of(sentence.get(at))))
                .count()
        <= words.size();
  }

  private String endsEarly() throws IOException {
    long total = count;
    while (pairs.next() != null) {
      total++;
    }
    return "the file ends here, after " + (count - 1) + " pairs, but the corpus has " + total;
  }

  private void requireEnds() throws IOException {
    String surplus = "the file goes on, but the corpus has only " + count + " pairs";
    for (LinkFile file : linkFiles()) {
      if (file.next() != null) {
        throw file.error(surplus);
      }
    }
    if (trees != null && trees.next() != null) {
      throw trees.error(surplus);
    }
  }

  @Override
  public boolean wouldWait() throws IOException {
    for (LinkFile file : linkFiles()) {
      if (file.wouldWait()) {
        return true;
      }
    }
    return pairs.wouldWait() || (trees != null && trees.wouldWait());
  }

  private List<LinkFile> linkFiles() {
    return imports.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public void close() throws IOException {
    try (pairs;
        trees) {
      for (LinkFile file : linkFiles()) {
        file.close();
      }
    }
  }
}
