package org.fieldplan.io;

import org.fieldplan.core.Figures;
import org.fieldplan.core.Internal;

/** How lengths and areas are shown. The engine and the project file always hold metres. */
public enum Units {
  METRIC("m", 1, "km", 1_000, "ha", 10_000),
  US("ft", 0.3048, "mi", 1_609.344, "ac", 4_046.8564224);

  private final String small;
  private final double smallMetres;
  private final String large;
  private final double largeMetres;
  private final String land;
  private final double landSquareMetres;

  Units(
      String small,
      double smallMetres,
      String large,
      double largeMetres,
      String land,
      double landSquareMetres) {
    this.small = small;
    this.smallMetres = smallMetres;
    this.large = large;
    this.largeMetres = largeMetres;
    this.land = land;
    this.landSquareMetres = landSquareMetres;
  }

  /** The unit that lengths are typed in. */
  public String symbol() {
    return small;
  }

  /** How many metres that unit is. */
  public double metres() {
    return smallMetres;
  }

  public String length(double metres) {
    return metres >= largeMetres
        ? brief(metres / largeMetres) + " " + large
        : brief(metres / smallMetres) + " " + small;
  }

  public String area(double squareMetres) {
    return brief(squareMetres / landSquareMetres) + " " + land;
  }

  /** The unit that areas are typed in. */
  @Internal
  public String areaSymbol() {
    return land;
  }

  @Internal
  public double squareMetres() {
    return landSquareMetres;
  }

  /** In metres, the longest round length up to the given one, for a scale bar. */
  public double roundLength(double metres) {
    double unit = metres >= largeMetres ? largeMetres : smallMetres;
    double power = Math.pow(10, Math.floor(Math.log10(metres / unit)));
    double leading = metres / unit / power;
    return unit * power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
  }

  private static String brief(double value) {
    return Figures.plain(value >= 100 ? Math.rint(value) : Figures.rounded(value, 3));
  }
}
