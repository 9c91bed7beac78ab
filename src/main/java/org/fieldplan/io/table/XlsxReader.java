package org.fieldplan.io.table;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Text;
import org.fieldplan.io.XmlLimits;

/**
 * Office Open XML workbooks (ECMA-376), transitional or strict. The two differ in their namespaces,
 * which are ignored here. The light libraries read neither strict files nor merged cells, and the
 * full ones would add a third to the program's size.
 */
final class XlsxReader {
  private static final Pattern REFERENCE = Pattern.compile("([A-Z]{1,3})(\\d{1,7})");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Map<String, byte[]> parts = new HashMap<>();
  private final List<String> strings = new ArrayList<>();
  private final List<NumberLook> looks = new ArrayList<>();
  private boolean from1904;

  private interface Visitor {
    void start(String element, XMLStreamReader xml) throws XMLStreamException;
  }

  private record Link(String type, String part) {}

  private record Listed(String name, boolean hidden, String link) {}

  private XlsxReader(Map<String, byte[]> entries) {
    entries.forEach((name, bytes) -> parts.put(key(name), bytes));
  }

  static List<Sheet> read(Map<String, byte[]> entries) {
    try {
      return new XlsxReader(entries).sheets();
    } catch (XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  private static InputException damaged(Throwable cause) {
    return new InputException("The workbook is damaged, or is not an XLSX file.", cause);
  }

  private static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  private List<Sheet> sheets() throws XMLStreamException {
    Map<String, Link> links = new HashMap<>();
    visit(
        "xl/_rels/workbook.xml.rels",
        (element, xml) -> {
          String target = attribute(xml, "Target");
          links.put(
              attribute(xml, "Id"),
              new Link(
                  attribute(xml, "Type").replaceFirst(".*/", ""),
                  key(target.startsWith("/") ? target : "xl/" + target)));
        });
    for (Link link : links.values()) {
      if (link.type.equals("sharedStrings") && parts.containsKey(link.part)) {
        visit(link.part, this::readString);
      } else if (link.type.equals("styles") && parts.containsKey(link.part)) {
        readStyles(link.part);
      }
    }
    List<Sheet> sheets = new ArrayList<>();
    for (Listed listed : listed()) {
      Link link = links.getOrDefault(listed.link, new Link("worksheet", ""));
      if (link.type.equals("worksheet")) {
        Grid grid = new Grid();
        visit(link.part, grid);
        sheets.add(grid.cells.sheet(listed.name, listed.hidden));
      }
    }
    return sheets;
  }

  private List<Listed> listed() throws XMLStreamException {
    List<Listed> listed = new ArrayList<>();
    visit(
        "xl/workbook.xml",
        (element, xml) -> {
          from1904 |= attribute(xml, "date1904").matches("1|true");
          if (element.equals("sheet")) {
            listed.add(
                new Listed(
                    attribute(xml, "name"),
                    attribute(xml, "state").matches("hidden|veryHidden"),
                    attribute(xml, "id")));
          }
        });
    return listed;
  }

  private void readString(String element, XMLStreamReader xml) throws XMLStreamException {
    if (element.equals("si")) {
      strings.add(content(xml));
    }
  }

  private void readStyles(String part) throws XMLStreamException {
    Map<String, String> codes = new HashMap<>();
    List<String> lists = new ArrayList<>(List.of(""));
    visit(
        part,
        (element, xml) -> {
          String number = attribute(xml, "numFmtId");
          if (element.equals("numFmt")) {
            codes.put(number, attribute(xml, "formatCode"));
          } else if (element.endsWith("Xfs")) {
            lists.add(0, element);
          } else if (element.equals("xf") && lists.get(0).equals("cellXfs")) {
            looks.add(
                NumberLook.of(Integer.parseInt("0" + number), codes.getOrDefault(number, "")));
          }
        });
  }

  /** Follows a sheet. A row or a cell that does not say where it is comes after the last. */
  private final class Grid implements Visitor {
    private final Cells cells = new Cells(from1904);
    private int row = -1;
    private int column = -1;

    @Override
    public void start(String element, XMLStreamReader xml) throws XMLStreamException {
      String at = attribute(xml, element.equals("mergeCell") ? "ref" : "r");
      Matcher reference = REFERENCE.matcher(at);
      if (element.equals("row")) {
        row = at.isEmpty() ? row + 1 : Integer.parseInt(at) - 1;
        column = -1;
        if (attribute(xml, "hidden").matches("1|true")) {
          cells.hide(row);
        }
      } else if (element.equals("c")) {
        column = reference.matches() ? column(reference) : column + 1;
        add(attribute(xml, "t"), Integer.parseInt("0" + attribute(xml, "s")), content(xml));
      } else if (element.equals("mergeCell") && reference.find()) {
        int first = Integer.parseInt(reference.group(2)) - 1;
        int left = column(reference);
        cells.merge(first, reference.find() ? Integer.parseInt(reference.group(2)) - 1 : 0, left);
      }
    }

    private void add(String type, int style, String text) {
      if (text.isBlank()) {
        return;
      }
      switch (type) {
        case "", "n" ->
            cells.number(
                row,
                column,
                Double.parseDouble(text),
                style < looks.size() ? looks.get(style) : NumberLook.PLAIN);
        case "s" -> cells.text(row, column, strings.get(Integer.parseInt(text.strip())));
        case "b" -> cells.text(row, column, text.equals("1") ? "TRUE" : "FALSE");
        case "d" -> cells.text(row, column, text.replaceFirst("T[0:.]+Z?$", ""));
        default -> cells.text(row, column, text);
      }
    }

    private static int column(Matcher reference) {
      return reference.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1;
    }
  }

  /** The value or the runs of text inside an element, without formulas and phonetic hints. */
  private static String content(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      boolean starts = event == XMLStreamConstants.START_ELEMENT;
      if (starts
          && !phonetic
          && (xml.getLocalName().equals("v") || xml.getLocalName().equals("t"))) {
        text.append(xml.getElementText());
      } else if (starts || event == XMLStreamConstants.END_ELEMENT) {
        depth += starts ? 1 : -1;
        phonetic = xml.getLocalName().equals("rPh") ? starts : phonetic;
      }
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  private void visit(String part, Visitor visitor) throws XMLStreamException {
    byte[] bytes = parts.get(part);
    if (bytes == null) {
      throw new XMLStreamException("No part " + part);
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XmlLimits.setOn(factory::setProperty);
    // Given bytes, the parser prints its own complaints about them.
    XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(Text.decode(bytes)));
    while (xml.hasNext()) {
      int event = xml.next();
      InputException.require(
          event != XMLStreamConstants.DTD,
          "The workbook declares a DOCTYPE, which no spreadsheet writes and FieldPlan does not read.");
      if (event == XMLStreamConstants.START_ELEMENT) {
        visitor.start(xml.getLocalName(), xml);
      }
    }
  }
}
