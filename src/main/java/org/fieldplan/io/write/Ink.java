package org.fieldplan.io.write;

import java.util.Locale;

/**
 * A colour as each format names it.
 *
 * @param id that of its style in KML
 * @param garmin the nearest of the sixteen colours that Garmin has for tracks
 */
record Ink(String id, int rgb, String garmin) {
  static final Ink OUTLINE = new Ink("outline", 0x000000, "Black");
  static final Ink NO_GO = new Ink("no-go", 0xE00000, "Red");

  String hex() {
    return String.format(Locale.ROOT, "#%06X", rgb);
  }

  /** KML puts the opacity first, and then blue, green and red. */
  String kml(int opacity) {
    return String.format(Locale.ROOT, "%08x", Integer.reverseBytes(rgb << 8 | opacity));
  }
}
