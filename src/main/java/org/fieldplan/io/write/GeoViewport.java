package org.fieldplan.io.write;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Frame;

/**
 * Places a page's map on the Earth, as a viewport with a geospatial measure (ISO 32000-2, 12.10).
 * It names the projection that the site's metres are in, so that a reader's straight-line fit
 * between the corners is exact, also across the date line.
 */
final class GeoViewport {
  /** The corners as shares of the viewport, clockwise from its bottom left. */
  private static final float[] CORNERS = {0, 0, 0, 1, 1, 1, 1, 0};

  private GeoViewport() {}

  static void place(PDPage page, String name, MapWindow window, Georeference reference)
      throws IOException {
    Rectangle2D paper = window.paper();
    Frame frame = new Frame(reference);
    COSArray degrees = new COSArray();
    for (int i = 0; i < CORNERS.length; i += 2) {
      Point corner =
          frame.toLongitudeLatitude(
              window.ground(
                  paper.getX() + CORNERS[i] * paper.getWidth(),
                  paper.getY() + CORNERS[i + 1] * paper.getHeight()));
      // Given as text, the digits are kept. A float holds a longitude only to about a metre.
      degrees.add(new COSFloat(Figures.fixed(corner.y(), 9)));
      degrees.add(new COSFloat(Figures.fixed(corner.x(), 9)));
    }
    COSDictionary system = typed("PROJCS");
    system.setString("WKT", projection(reference));
    COSDictionary measure = typed("Measure");
    measure.setName(COSName.SUBTYPE, "GEO");
    measure.setItem("Bounds", numbers(CORNERS));
    measure.setItem("LPTS", numbers(CORNERS));
    measure.setItem("GPTS", degrees);
    measure.setItem("GCS", system);
    COSDictionary viewport = typed("Viewport");
    viewport.setString(COSName.NAME, name);
    viewport.setItem(
        COSName.BBOX,
        numbers(
            (float) paper.getMinX(),
            (float) paper.getMinY(),
            (float) paper.getMaxX(),
            (float) paper.getMaxY()));
    viewport.setItem("Measure", measure);
    page.getCOSObject().setItem("VP", new COSArray(List.of(viewport)));
  }

  /** In Esri's dialect of well-known text, which is the one that the standard refers to. */
  private static String projection(Georeference reference) {
    return "PROJCS[\"Field_Transverse_Mercator\",GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\","
        + "SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],PRIMEM[\"Greenwich\",0.0],"
        + "UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"Transverse_Mercator\"],"
        + "PARAMETER[\"False_Easting\",0.0],PARAMETER[\"False_Northing\",0.0],"
        + "PARAMETER[\"Central_Meridian\","
        + Figures.fixed(reference.longitude(), 9)
        + "],PARAMETER[\"Scale_Factor\",1.0],PARAMETER[\"Latitude_Of_Origin\","
        + Figures.fixed(reference.latitude(), 9)
        + "],UNIT[\"Meter\",1.0]]";
  }

  private static COSDictionary typed(String type) {
    COSDictionary dictionary = new COSDictionary();
    dictionary.setName(COSName.TYPE, type);
    return dictionary;
  }

  private static COSArray numbers(float... values) {
    COSArray array = new COSArray();
    array.setFloatArray(values);
    return array;
  }
}
