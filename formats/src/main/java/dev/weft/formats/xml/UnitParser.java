package dev.weft.formats.xml;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;

/** Parses one piece of an XML file. It loads no DTD and no external entity. */
final class UnitParser {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_PREFIXES = 200;
  private static final Pattern PREFIX = Pattern.compile("xmlns:([\\w.-]{1,50})\\s*=");
  private static final Pattern CONTROL =
      Pattern.compile(
          "[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|&#(x0*(1?\\p{XDigit}|[fF]{3}[eEfF])|0*([12]?\\d|3[01]));");
  private static final Pattern ALLOWED = Pattern.compile("&#(x0*[9aAdD]|0*(9|10|13));");
  private static final Pattern ENTITY =
      Pattern.compile("&(?!(amp|lt|gt|quot|apos|#\\d+|#x\\p{XDigit}+);)(\\w{1,30};)?");

  private final XMLInputFactory factory = new InputFactoryImpl();
  private final Set<String> prefixes = new HashSet<>();
  private String wrapper = "<piece>";
  private int elements;

  UnitParser() {
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
  }

  /** Takes a piece outside the units. The prefixes that it declares hold for all that follows. */
  void declare(XmlPieces.Piece tag) {
    if (!tag.text().contains("xmlns:")) {
      return;
    }
    PREFIX
        .matcher(tag.text())
        .results()
        .map(prefix -> prefix.group(1))
        .takeWhile(prefix -> prefixes.size() < MAX_PREFIXES)
        .forEach(prefixes::add);
    prefixes.remove("xml");
    wrapper =
        prefixes.stream()
            .map(prefix -> " xmlns:%s='%s'".formatted(prefix, prefix))
            .collect(Collectors.joining("", "<piece", ">"));
  }

  Node.Element startTag(XmlPieces.Piece tag) {
    return parse(tag.text().replaceFirst("/?>$", "/>"));
  }

  /** Throws {@link IllegalArgumentException} if it is malformed. */
  Node.Element parse(String text) {
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(new StringReader(wrapper + text + "</piece>"));
      xml.nextTag();
      xml.nextTag();
      elements = 0;
      Node.Element element = element(xml, 1);
      xml.close();
      return element;
    } catch (XMLStreamException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException(whyMalformed(text), e);
    }
  }

  private Node.Element element(XMLStreamReader xml, int depth) throws XMLStreamException {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "elements are nested deeper than the limit of " + MAX_DEPTH);
    }
    Map<String, String> attributes = new HashMap<>();
    for (int at = 0; at < xml.getAttributeCount(); at++) {
      attributes.put(xml.getAttributeLocalName(at), xml.getAttributeValue(at));
    }
    Node.Element element =
        new Node.Element(xml.getLocalName(), elements++, attributes, new ArrayList<>());
    for (int event; (event = xml.next()) != XMLStreamConstants.END_ELEMENT; ) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        element.children().add(element(xml, depth + 1));
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        element.children().add(new Node.Text(xml.getText()));
      } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw new XMLStreamException();
      }
    }
    return element;
  }

  private static String whyMalformed(String text) {
    if (CONTROL.matcher(ALLOWED.matcher(text).replaceAll("")).find()) {
      return "the unit has a control character, which XML does not allow";
    }
    Matcher entity = ENTITY.matcher(text);
    if (entity.find()) {
      return entity.group(2) == null
          ? "the unit has a bare &, which XML writes as &amp;"
          : "the unit has the entity " + entity.group() + " which XML does not define";
    }
    return "the unit is malformed XML: a tag is broken, or is not closed in order";
  }
}
