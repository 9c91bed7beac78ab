package org.fieldplan.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.fieldplan.core.InputException;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.read.Part;
import org.w3c.dom.Element;

/** The fields of ISO 11783-10 task data, which tractor terminals write, always in WGS 84. */
final class IsoXmlReader {

  private IsoXmlReader() {}

  /** The neighbours are the files that task data may keep its fields in, by their names' stems. */
  static Part read(Element root, Function<String, Optional<byte[]>> neighbours) {
    List<Element> fields = new ArrayList<>(Xml.all(root, "PFD"));
    Xml.all(root, "XFR").stream()
        .map(link -> link.getAttribute("A").toUpperCase(Locale.ROOT))
        .filter(stem -> stem.matches("PFD\\d{5}"))
        .distinct()
        .map(
            stem ->
                neighbours
                    .apply(stem)
                    .orElseThrow(
                        () ->
                            new InputException(
                                "Its fields are in "
                                    + stem
                                    + ".XML, which is missing. Keep the TASKDATA folder together.")))
        .forEach(bytes -> fields.addAll(Xml.all(Xml.parse(bytes, "XFC"), "PFD")));
    Part.Builder part = new Part.Builder();
    fields.forEach(field -> Partfield.add(field, part));
    InputException.require(
        part.places().findAny().isPresent(), "The task data holds no field boundary.");
    return part.build("", Crs.WGS84);
  }
}
