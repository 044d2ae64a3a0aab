package dev.weft.alignment.pairs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A constituent of a Penn Treebank parse.
 *
 * @param label its category or part of speech
 * @param children empty for a part of speech, which covers one token
 * @param start its first token
 * @param end just past its last token
 */
public record Tree(String label, List<Tree> children, int start, int end) {
  private static final int MAX_DEPTH = 500;
  private static final Pattern LEAF = Pattern.compile("\\(\\s*([^()\\s]+)\\s+([^()\\s]+)\\s*\\)");
  private static final Pattern ITEM = Pattern.compile("[()]|[^() \\t\\r\\n]+");

  /**
   * Reads {@code (S (NP (PRP I)) (VP (VBP agree)))}. Empty elements and function tags are dropped.
   *
   * @throws IllegalArgumentException if the brackets are malformed
   */
  public static Tree parse(String text) {
    Deque<String> items =
        ITEM.matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toCollection(ArrayDeque::new));
    Tree tree = parse(items, 0, 0);
    if (!items.isEmpty()) {
      throw new IllegalArgumentException("text follows the tree's last bracket");
    }
    while (tree.children.size() == 1 && tree.label.matches("|ROOT|TOP")) {
      tree = tree.children.get(0);
    }
    return tree;
  }

  /** The words of a well-formed tree, without its empty elements. */
  public static List<String> wordsOf(String text) {
    return LEAF.matcher(text)
        .results()
        .filter(leaf -> !leaf.group(1).equals("-NONE-"))
        .map(leaf -> leaf.group(2))
        .toList();
  }

  private static Tree parse(Deque<String> items, int start, int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("the tree is nested deeper than " + MAX_DEPTH + " levels");
    }
    expect("(", items);
    String label =
        isWord(items.peek()) ? items.pop().replaceFirst("(?<=^[A-Z]{1,8})[-=].+", "") : "";
    List<Tree> children = new ArrayList<>();
    int end = start;
    if (isWord(items.peek())) {
      items.pop();
      end += label.equals("-NONE-") ? 0 : 1;
    } else {
      while ("(".equals(items.peek())) {
        Tree child = parse(items, end, depth + 1);
        if (child.end > end) {
          children.add(child);
          end = child.end;
        }
      }
    }
    expect(")", items);
    return new Tree(label, List.copyOf(children), start, end);
  }

  private static boolean isWord(@Nullable String item) {
    return item != null && !item.equals("(") && !item.equals(")");
  }

  private static void expect(String bracket, Deque<String> items) {
    String item = items.poll();
    if (!bracket.equals(item)) {
      throw new IllegalArgumentException(
          "expected \""
              + bracket
              + "\" in the tree; found "
              + (item == null ? "its end" : '"' + item + '"'));
    }
  }

  /** Whether this is a part of speech over one token. */
  public boolean isLeaf() {
    return children.isEmpty();
  }
}
