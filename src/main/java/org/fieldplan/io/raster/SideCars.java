package org.fieldplan.io.raster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.format.Xml;
import org.w3c.dom.Element;

/**
 * The files that lie beside a raster, under its whole name and one more extension.
 *
 * @param auxiliary the root of its .aux.xml
 * @param mask its .msk
 * @param classNames from its .vat.dbf
 */
record SideCars(Optional<Element> auxiliary, Optional<Path> mask, Map<Long, String> classNames) {
  static SideCars of(Path raster) throws IOException {
    return new SideCars(
        find(raster, "aux.xml")
            .map(file -> InputFile.about(file, () -> Xml.parse(InputFile.bytes(file)))),
        find(raster, "msk"),
        find(raster, "vat.dbf")
            .map(file -> InputFile.about(file, () -> ClassNames.ofTable(InputFile.bytes(file))))
            .orElse(Map.of()));
  }

  private static Optional<Path> find(Path raster, String extension) throws IOException {
    // A sibling's extension takes the place of the last one.
    return InputFile.sibling(raster.resolveSibling(InputFile.name(raster) + ".any"), extension);
  }
}
