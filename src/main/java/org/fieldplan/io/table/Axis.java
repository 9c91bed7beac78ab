package org.fieldplan.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The coordinates that a column's title can name, in the main European languages. */
enum Axis {
  LONGITUDE(
      "lon|long|lng|longitud(e|ine|o)?|lae?nge(ngrad)?|lengte(graad)?|l(a|ae|e)ngde?(grad)?|dlugosc|delka|dlzka|duzina|dolzina|hosszusag|pituus(aste)?|ilguma|boylam|долгота|довгота|дължина|μηκος"),
  LATITUDE(
      "lat|latitud(e|ine)?|breite(ngrad)?|breedte(graad)?|bredde?(grad)?|szerokosc|sirka|sirina|szelesseg|leveys(aste)?|platuma|enlem|широта|ширина|πλατος"),
  X("x|х"),
  Y("y|у"),
  EAST("eastings?|east|rechts(wert)?|ost(wert)?|oost|este?|leste|wschod|ostlig|ita"),
  NORTH("northings?|north|hoch(wert)?|nord(wert)?|noord|norte|polnoc|nordlig|pohjoinen"),
  /** A lone letter, as on Swiss sheets. N may as well be nitrogen, so these come last. */
  E("e"),
  N("n");

  private static final String FILLER =
      "co?ord(inat|enad|onne)?[aes]{0,2}|koordinat\\w*|point|pos(ition)?|gps|gnss|utm|rd|gk|wgs|etrs|nad|gda|mga|lv|ch|l|lambert|osgb|bng|itm|sweref|tm|epsg|zone|dd|dms|dm|ddm|nmea|dec(imal[es]{0,2})?|dezimal|deg(rees?|res)?|grad(os|i)?|m|met(er|re)s?|ft|feet|us|km|in|sample|geo|geogr(\\w*)|zemepisna|географическ\\w*|γεωγραφικο|wert";
  private static final Pattern PADDING = Pattern.compile("\\d+|" + FILLER);
  private static final Pattern GLUED =
      Pattern.compile(
          "^(?:"
              + FILLER
              + ")(?=[xy]$|l[ao]|east|north)|(?<=^[xy]|lat|lon|long|ing|ude)(?:"
              + FILLER
              + ")$",
          Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern COMPASS =
      Pattern.compile(
          "[nsewoxy]|north|south|east|west|norte?|nord|noord|su[dlr]|zuid|o?ost|l?este?|ouest|oeste|ovest");

  private final Pattern names;

  Axis(String names) {
    this.names = Pattern.compile(names);
  }

  /**
   * The columns whose titles name this coordinate. Nitrogen and a plot's length yield to plainer
   * titles.
   */
  int[] in(Table.Row header) {
    int[] all = IntStream.range(0, header.width()).filter(i -> isNamedBy(header.cell(i))).toArray();
    int[] fuller =
        Arrays.stream(all)
            .filter(
                i ->
                    !Heading.of(header.cell(i))
                        .name()
                        .matches("(?iu)n|länge|laenge|breite|lengte|breedte"))
            .toArray();
    return fuller.length > 0 ? fuller : all;
  }

  private boolean isNamedBy(String title) {
    if (title.isEmpty() || title.length() > 60 || Character.isDigit(title.charAt(0))) {
      return false;
    }
    String name = title.replaceAll("[(\\[].*", "");
    // A letter with a number is a plot or a treatment, and one with a unit of mass is a nutrient.
    if (name.matches("(?i)[xyen]\\W?\\d\\W*")
        || (this == N && title.matches("(?i).*(%|ppm|g/).*"))) {
      return false;
    }
    List<String> words =
        Heading.words(name.replaceAll("(?i)(?<=\\d)[ns](?![a-z])|(?<=^utm)(?=[en]$)", " ")).stream()
            .filter(word -> !PADDING.matcher(word).matches())
            .toList();
    // In "Longitude W" and "X_Lon" the other words only say the side or the axis.
    boolean angle = this == LONGITUDE || this == LATITUDE;
    String joined =
        words.stream()
            .filter(word -> !angle || !COMPASS.matcher(word).matches())
            .collect(Collectors.joining());
    return names
        .matcher(GLUED.matcher(GLUED.matcher(joined).replaceAll("")).replaceAll(""))
        .matches();
  }
}
