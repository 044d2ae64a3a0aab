package dev.weft.formats.xml;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A part of a unit: text, or an element with what is in it. */
sealed interface Node {
  /** Its characters, without any markup. */
  String text();

  record Text(String text) implements Node {}

  /**
   * Its name and those of its attributes have no prefix.
   *
   * @param number how many elements of its unit start before it
   */
  record Element(String name, int number, Map<String, String> attributes, List<Node> children)
      implements Node {
    /** Empty if it has none. */
    String get(String attribute) {
      return attributes.getOrDefault(attribute, "");
    }

    /** An attribute as a normalised language tag. */
    String tag(String attribute) {
      return get(attribute).toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Stream<Element> elements() {
      return children.stream().filter(Element.class::isInstance).map(Element.class::cast);
    }

    Stream<Element> all(String childName) {
      return elements().filter(child -> child.name.equals(childName));
    }

    Stream<Element> descendants() {
      return elements().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }

    @Override
    public String text() {
      return children.stream().map(Node::text).collect(Collectors.joining());
    }
  }
}
