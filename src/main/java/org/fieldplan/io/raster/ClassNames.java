package org.fieldplan.io.raster;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Text;
import org.fieldplan.io.format.Xml;
import org.fieldplan.io.table.Decimal;
import org.w3c.dom.Element;

/**
 * The names of a band's classes, by their sample, from a list of categories or an attribute table.
 */
final class ClassNames {
  /** GDAL's codes for what a column of an attribute table is used for. */
  private static final String NAME = "2";

  private static final String LEAST = "3";
  private static final String MOST = "4";
  private static final String VALUE = "5";

  /** And for a column of text. */
  private static final String TEXT = "2";

  private static final Pattern NAMING = Pattern.compile("(?i).*(name|class|label|categor|descr).*");

  private ClassNames() {}

  /** From a band of an .aux.xml. */
  static Map<Long, String> of(Element band) {
    Map<Long, String> names = new HashMap<>();
    Xml.children(band, "GDALRasterAttributeTable").stream()
        .filter(table -> !table.getAttribute("tableType").equals("athematic"))
        .forEach(table -> addRows(table, names));
    List<Element> categories = Xml.all(band, "Category");
    for (int i = 0; i < categories.size(); i++) {
      add(names, i, categories.get(i).getTextContent());
    }
    return names;
  }

  private static void addRows(Element table, Map<Long, String> names) {
    List<Element> columns = Xml.children(table, "FieldDefn");
    List<String> titles = columns.stream().map(column -> Xml.text(column, "Name")).toList();
    List<String> uses = columns.stream().map(column -> Xml.text(column, "Usage")).toList();
    int name =
        uses.contains(NAME)
            ? uses.indexOf(NAME)
            : naming(titles, i -> Xml.text(columns.get(i), "Type").equals(TEXT));
    int value =
        uses.contains(VALUE)
            ? uses.indexOf(VALUE)
            : uses.contains(LEAST) ? uses.indexOf(LEAST) : valued(titles);
    int most = uses.contains(MOST) ? uses.indexOf(MOST) : value;
    List<Element> rows = name < 0 ? List.of() : Xml.children(table, "Row");
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells =
          Xml.children(rows.get(i), "F").stream().map(Element::getTextContent).toList();
      if (cells.size() < columns.size()) {
        continue;
      }
      if (value < 0) {
        add(
            names,
            number(table.getAttribute("Row0Min"), 0) + i * number(table.getAttribute("BinSize"), 1),
            cells.get(name));
      } else if (cells.get(value).equals(cells.get(most))) {
        // A row that spans a range is a step in the legend of a quantity.
        add(names, number(cells.get(value), Double.NaN), cells.get(name));
      }
    }
  }

  /** From the .vat.dbf that ArcGIS writes. */
  static Map<Long, String> ofTable(byte[] dbf) {
    Map<Long, String> names = new HashMap<>();
    try (DBFReader reader =
        new DBFReader(new ByteArrayInputStream(dbf), StandardCharsets.ISO_8859_1)) {
      List<String> titles =
          IntStream.range(0, reader.getFieldCount())
              .mapToObj(i -> reader.getField(i).getName())
              .toList();
      int name = naming(titles, i -> reader.getField(i).getType() == DBFDataType.CHARACTER);
      int value = valued(titles);
      for (Object[] row = reader.nextRecord();
          row != null && name >= 0 && value >= 0;
          row = reader.nextRecord()) {
        byte[] text = Objects.toString(row[name], "").getBytes(StandardCharsets.ISO_8859_1);
        add(
            names,
            number(String.valueOf(row[value]), Double.NaN),
            text.length == 0 ? "" : Text.decode(text));
      }
      return names;
    } catch (RuntimeException e) {
      throw new InputException("The file is damaged or cut short.", e);
    }
  }

  /** The column of text that sounds most like a name; −1 if none is of text. */
  private static int naming(List<String> titles, IntPredicate isText) {
    return IntStream.range(0, titles.size())
        .filter(isText)
        .boxed()
        .min(Comparator.comparing(i -> !NAMING.matcher(titles.get(i)).matches()))
        .orElse(-1);
  }

  private static int valued(List<String> titles) {
    return titles.stream().map(title -> title.toLowerCase(Locale.ROOT)).toList().indexOf("value");
  }

  private static void add(Map<Long, String> names, double value, String name) {
    if (value == Math.rint(value) && !name.isBlank()) {
      names.put((long) value, Text.oneLine(name).strip());
    }
  }

  private static double number(String text, double usual) {
    return Decimal.POINT.parse(text.strip()).orElse(usual);
  }
}
