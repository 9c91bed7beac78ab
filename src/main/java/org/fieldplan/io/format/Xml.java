package org.fieldplan.io.format;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Text;
import org.fieldplan.io.XmlLimits;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Parses XML with no DOCTYPE, so that a file cannot pull in other files or expand without end. */
public final class Xml {
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*encoding=.((?i:iso|windows|koi)[\\w-]+)");

  private Xml() {}

  /** The root element, which must have the given name. */
  static Element parse(byte[] bytes, String root) {
    String format = root.toUpperCase(Locale.ROOT);
    Element element = document(bytes, format);
    InputException.require(
        name(element).equalsIgnoreCase(root),
        "This is XML, but not " + format + ": it starts with <" + name(element) + ">.");
    return element;
  }

  /** The root element, whatever its name. */
  public static Element parse(byte[] bytes) {
    return document(bytes, "XML");
  }

  private static Element document(byte[] bytes, String format) {
    Matcher declared =
        DECLARED.matcher(
            new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
    String text =
        declared.lookingAt() && Charset.isSupported(declared.group(1))
            ? new String(bytes, Charset.forName(declared.group(1)))
            : Text.decode(bytes);
    try {
      // Namespaces are ignored, because real files often use a prefix that they never declare.
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      XmlLimits.setOn(factory::setAttribute);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder
          .parse(new InputSource(new StringReader(text.stripLeading())))
          .getDocumentElement();
    } catch (SAXException | IOException e) {
      InputException.require(
          !text.contains("<!DOCTYPE"),
          "The file declares a DOCTYPE, which can pull in external entities. "
              + format
              + " needs none: remove it.");
      throw new InputException(
          "The file is damaged, cut short or not "
              + format
              + (e instanceof SAXParseException at ? " (line " + at.getLineNumber() + ")." : "."),
          e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The elements with a name at any depth, in order, without those nested in one of them. */
  public static List<Element> all(Element parent, String name) {
    return children(parent)
        .flatMap(child -> name(child).equals(name) ? Stream.of(child) : all(child, name).stream())
        .toList();
  }

  /** The text of a direct child; empty if there is none. */
  public static String text(Element parent, String name) {
    return children(parent)
        .filter(child -> name(child).equals(name))
        .map(child -> child.getTextContent().strip())
        .findFirst()
        .orElse("");
  }

  static Point place(String longitude, String latitude) {
    try {
      return new Point(Double.parseDouble(longitude), Double.parseDouble(latitude));
    } catch (NumberFormatException e) {
      throw new InputException(
          "\""
              + Figures.shortened(longitude + "," + latitude)
              + "\" is not a longitude and a latitude.",
          e);
    }
  }

  public static List<Element> children(Element parent, String name) {
    return children(parent).filter(child -> name(child).equals(name)).toList();
  }

  static Stream<Element> children(Element parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(Element.class::isInstance)
        .map(Element.class::cast);
  }

  static String name(Element element) {
    return element.getTagName().substring(element.getTagName().indexOf(':') + 1);
  }
}
