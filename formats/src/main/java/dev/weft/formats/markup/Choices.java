package dev.weft.formats.markup;

import com.ibm.icu.text.MessagePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The plurals and selections of ICU's messages. Their branches are text, and the rest is a frame.
 */
final class Choices {
  private static final Pattern TRACE = Pattern.compile(",\\s*(plural|select|selectordinal)\\s*,");

  /** The parser recurses for each. */
  private static final int MAX_BRACES = 400;

  /** A nest of choices can multiply when it takes the shape of another. */
  private static final int MAX_GROWTH = 20;

  private Choices() {}

  /** None for a text that is no valid message. */
  private static List<Choice> parse(String text) {
    if (!TRACE.matcher(text).find() || text.chars().filter(c -> c == '{').count() > MAX_BRACES) {
      return List.of();
    }
    try {
      return within(new MessagePattern(text), 0);
    } catch (IllegalArgumentException | IndexOutOfBoundsException noMessage) {
      return List.of();
    }
  }

  private static List<Choice> within(MessagePattern message, int first) {
    List<Choice> choices = new ArrayList<>();
    for (int at = first + 1; at < message.getLimitPartIndex(first); at++) {
      MessagePattern.Part part = message.getPart(at);
      if (part.getType() == MessagePattern.Part.Type.ARG_START) {
        int last = message.getLimitPartIndex(at);
        if (part.getArgType().hasPluralStyle()
            || part.getArgType() == MessagePattern.ArgType.SELECT) {
          choices.add(
              new Choice(
                  message.getSubstring(message.getPart(at + 1)),
                  part.getIndex(),
                  message.getPart(last).getLimit(),
                  branches(message, at, last)));
        }
        at = last;
      }
    }
    return choices;
  }

  private static List<Branch> branches(MessagePattern message, int first, int last) {
    List<Branch> branches = new ArrayList<>();
    String selector = "";
    for (int at = first + 1; at < last; at++) {
      MessagePattern.Part part = message.getPart(at);
      if (part.getType() == MessagePattern.Part.Type.ARG_SELECTOR) {
        selector = message.getSubstring(part);
      } else if (part.getType() == MessagePattern.Part.Type.MSG_START) {
        int end = message.getLimitPartIndex(at);
        branches.add(
            new Branch(
                selector, part.getLimit(), message.getPart(end).getIndex(), within(message, at)));
        at = end;
      }
    }
    return branches;
  }

  static void hide(Characters characters) {
    hide(parse(characters.text()), "", characters);
  }

  private static void hide(List<Choice> choices, String path, Characters text) {
    for (Choice choice : choices) {
      int done = choice.start;
      for (Branch branch : choice.branches) {
        String name = path + choice.name + "=" + choice.branches.indexOf(branch) + " ";
        text.read(done, branch.from, done == choice.start ? "" : " ");
        text.frames.add(
            new Frame(
                text.start(branch.from - 1),
                text.end(branch.from - 1),
                text.start(branch.to),
                text.end(branch.to),
                name));
        hide(branch.choices, name, text);
        done = branch.to;
      }
      text.read(done, choice.end, "");
      text.frames.add(
          new Frame(
              text.start(choice.start),
              text.end(choice.branches.get(0).from - 1),
              text.start(done),
              text.end(choice.end - 1),
              ""));
    }
  }

  /**
   * The marked source with the branches that the target has, as languages differ in those. Of a
   * choice that the target does not make, the general branch is left.
   */
  static String mirrored(Characters source, String target) {
    String text = source.text();
    List<Choice> choices = parse(text);
    List<Choice> others = parse(target);
    if (choices.isEmpty() && others.isEmpty()) {
      return source.marked;
    }
    StringBuilder out = new StringBuilder(source.marked.substring(0, source.start(0)));
    Branch whole = new Branch("", 0, text.length(), choices);
    if (others.size() == 1 && holdsAllWords(others.get(0), target)) {
      // ICU advises whole sentences in the branches, which the source may not have.
      Choice outer = others.get(0);
      write(
          outer,
          out,
          branch ->
              mirror(source, whole, branch.choices, Map.of(outer.name, branch.selector), out));
    } else {
      mirror(source, whole, others, Map.of(), out);
    }
    return out.length() > MAX_GROWTH * source.marked.length() + target.length()
        ? source.marked
        : out.toString();
  }

  private static boolean holdsAllWords(Choice choice, String text) {
    return (text.substring(0, choice.start) + text.substring(choice.end))
        .chars()
        .noneMatch(Character::isLetter);
  }

  /** The choices that are made already have their selectors by name. */
  private static void mirror(
      Characters source,
      Branch own,
      List<Choice> others,
      Map<String, String> made,
      StringBuilder out) {
    int done = own.from;
    for (Choice choice : own.choices) {
      out.append(source.marked, source.start(done), source.start(choice.start));
      done = choice.end;
      Choice other =
          others.stream().filter(one -> one.name.equals(choice.name)).findFirst().orElse(null);
      if (other == null) {
        mirror(source, choice.branch(made.getOrDefault(choice.name, "other")), others, made, out);
      } else if (out.length() <= MAX_GROWTH * source.marked.length()) {
        write(
            other,
            out,
            branch -> mirror(source, choice.branch(branch.selector), branch.choices, made, out));
      }
    }
    out.append(source.marked, source.start(done), source.start(own.to));
  }

  private static void write(Choice shape, StringBuilder out, Consumer<Branch> content) {
    out.append('{').append(shape.name).append(", select,");
    for (Branch branch : shape.branches) {
      out.append(branch.selector.replaceAll("\\W", "_")).append('{');
      content.accept(branch);
      out.append('}');
    }
    out.append('}');
  }

  private record Choice(String name, int start, int end, List<Branch> branches) {
    /** A valid choice has the branch "other". */
    Branch branch(String selector) {
      return Stream.of(
              selector,
              selector.equals("=1") ? "one" : selector.equals("one") ? "=1" : "other",
              "other")
          .flatMap(wanted -> branches.stream().filter(one -> one.selector.equals(wanted)))
          .findFirst()
          .orElseThrow();
    }
  }

  private record Branch(String selector, int from, int to, List<Choice> choices) {}
}
