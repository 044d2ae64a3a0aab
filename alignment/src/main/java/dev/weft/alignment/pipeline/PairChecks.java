package dev.weft.alignment.pipeline;

import dev.weft.alignment.internals.hmm.HmmAligner;
import dev.weft.alignment.links.WeightedLinks;
import dev.weft.alignment.pairs.Annotations;
import dev.weft.alignment.pairs.PreparedPair;
import dev.weft.alignment.pairs.Tree;
import dev.weft.alignment.text.Languages;
import dev.weft.alignment.text.Tokenizer;
import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.transfer.Labels;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Splits a pair into tokens, and finds out whether it can be aligned. */
public final class PairChecks {
  private static final int MAX_IMPORTS = 100;

  private PairChecks() {}

  /** Throws {@link InvalidPairException} if the pair cannot be aligned. */
  public static PreparedPair prepare(
      Pair pair, Languages languages, Tokenizer tokenizer, int maxTokens) {
    Tokens source = tokens("source", pair.source(), pair.sourceTokens(), tokenizer, maxTokens);
    Tokens target = tokens("target", pair.target(), pair.targetTokens(), tokenizer, maxTokens);
    if (pair.imports().isEmpty() && pair.tree() == null) {
      return new PreparedPair(source, target, Annotations.NONE);
    }
    if (pair.imports().size() > MAX_IMPORTS) {
      throw new InvalidPairException(
          InvalidPairException.Cause.INVALID_LINKS,
          "a pair can have at most " + MAX_IMPORTS + " imported alignments");
    }
    return new PreparedPair(
        source,
        target,
        new Annotations(
            pair.imports().stream().map(set -> links(set, source, target)).toList(),
            pair.tree() == null
                ? null
                : tree(pair.tree(), languages.treeIsOnTarget() ? target : source)));
  }

  /** Why no model could take a pair and its labels, whatever its tokenizer is, if that is so. */
  public static Optional<Rejection> beforeAModel(Pair pair, Labels labels, int maxTokens) {
    return rejectionOf(
        pair,
        labels,
        () -> {
          tokens("source", pair.source(), pair.sourceTokens(), Tokenizer.SPACES, maxTokens);
          tokens("target", pair.target(), pair.targetTokens(), Tokenizer.SPACES, maxTokens);
        });
  }

  static Optional<Rejection> rejectionOf(Pair pair, Labels labels, Runnable check) {
    try {
      Optional<String> problem = Labels.problemOf(labels.all(), pair.source());
      if (problem.isEmpty()) {
        check.run();
      }
      return problem.map(Rejection::ofLabels);
    } catch (InvalidPairException e) {
      return Optional.of(Rejection.of(e));
    } catch (RuntimeException | Error e) {
      return Optional.of(Rejection.ofFault("prepare", e));
    }
  }

  static int requireLimit(int maxTokens) {
    if (maxTokens < 1 || maxTokens > HmmAligner.MAX_LENGTH) {
      throw new IllegalArgumentException(
          "the token limit must be from 1 to " + HmmAligner.MAX_LENGTH);
    }
    return maxTokens;
  }

  private static Tokens tokens(
      String side, String text, @Nullable List<String> given, Tokenizer tokenizer, int maxTokens) {
    if (given != null) {
      requireLength(side, given.size(), maxTokens);
      if (given.contains("")) {
        throw new InvalidPairException(
            InvalidPairException.Cause.INVALID_TOKENS,
            side + " token " + given.indexOf("") + " is empty");
      }
      return Tokens.given(text, given);
    }
    Tokens tokens = tokenizer.split(text);
    requireLength(side, tokens.size(), maxTokens);
    return tokens;
  }

  private static void requireLength(String side, int tokens, int maxTokens) {
    if (tokens == 0) {
      throw new InvalidPairException(
          InvalidPairException.Cause.EMPTY_SIDE, "the " + side + " side is empty");
    }
    if (tokens > maxTokens) {
      throw new InvalidPairException(
          InvalidPairException.Cause.TOO_LONG,
          "the %s side has %d tokens, over the limit of %d; split it or raise --max-tokens"
              .formatted(side, tokens, maxTokens));
    }
  }

  private static Annotations.Imported links(Pair.Import set, Tokens source, Tokens target) {
    try {
      WeightedLinks links = WeightedLinks.parse(set.links());
      links.links().requireWithin(source.size(), target.size());
      return new Annotations.Imported("import:" + set.name(), links);
    } catch (IllegalArgumentException e) {
      throw new InvalidPairException(
          InvalidPairException.Cause.INVALID_LINKS,
          "alignment \"" + set.name() + "\": " + e.getMessage());
    }
  }

  private static Tree tree(String text, Tokens english) {
    try {
      Tree tree = Tree.parse(text);
      if (tree.end() != english.size()) {
        throw new IllegalArgumentException(
            "the tree has "
                + tree.end()
                + " leaves, but its sentence has "
                + english.size()
                + " tokens");
      }
      return tree;
    } catch (IllegalArgumentException e) {
      throw new InvalidPairException(
          InvalidPairException.Cause.INVALID_TREE, String.valueOf(e.getMessage()));
    }
  }
}
