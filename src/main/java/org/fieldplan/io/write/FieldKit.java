package org.fieldplan.io.write;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.io.Text;

/** All that goes to the field and to the lab, in one zip archive. */
@Internal
public final class FieldKit {
  private FieldKit() {}

  /** Formats that cannot hold a field in local metres are left out, with a warning. */
  public static byte[] bytes(
      RoundExport dispatch, LabelSheet labels, Format.Style style, Progress progress) {
    String name = Text.fileName(dispatch.name());
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (Format format : List.of(Format.GPX, Format.KML, Format.GEOPACKAGE, Format.CSV)) {
      progress.check();
      if (dispatch.plans().stream().allMatch(plan -> format.suits(plan.project().site()))) {
        files.put(
            name + "." + format.extension(), format.bytes(dispatch, style, progress.silent()));
      }
    }
    if (files.containsKey(name + ".gpx")) {
      GpsLimits.warnings(dispatch).forEach(style.warnings());
    } else {
      style
          .warnings()
          .accept(
              "The kit has no GPX or KML file, since the field is in local metres. To get them, bring the boundary in with its coordinate system or, if it has none, use Edit, Place on the Earth in the window. Then export the kit again.");
    }
    files.put(
        name + " sheet.pdf",
        Format.PDF.bytes(dispatch, style, progress.stage("Drawing the field sheet", 0.1, 0.9)));
    files.put(
        name + " labels.pdf", labels.bytes(dispatch, false, style.warnings(), progress.silent()));
    boolean somePrinted =
        dispatch.items().stream()
            .flatMap(item -> item.round().stream())
            .anyMatch(round -> round.labelled() > 0);
    if (somePrinted && !dispatch.unlabelled().isEmpty()) {
      files.put(
          name + " new labels.pdf",
          labels.bytes(dispatch, true, style.warnings(), progress.silent()));
    }
    files.put(name + " lab order.csv", Format.order(dispatch));
    return Zip.of(files, Credits.of(dispatch));
  }
}
