package org.fieldplan.io.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Internal;

/**
 * What the title of a column says.
 *
 * @param name the title without its unit
 * @param unit what stands in the brackets at its end; or empty
 */
@Internal
public record Heading(String name, String unit) {
  /** The rank of a title that names the lab's or the file's own numbering. */
  public static final int OWN_NUMBERING = -1;

  private static final Pattern BREAK =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
  private static final Pattern MARKS = Pattern.compile("\\p{M}");
  private static final Pattern GAP = Pattern.compile("[^\\p{L}\\d]+");
  private static final String NUMBER =
      "(id|no|nr|n|num|number|nummer|numero|name|ref|code|bezeichnung|label|de|del|di|da|do)*";
  private static final Pattern LAB_ID =
      Pattern.compile(
          "(.*(lab|labor|labo|laboratory|report|job|batch|order|lfd|laufende|serial|seq|sequence|row|line)|f|object|ogcf)"
              + NUMBER
              + "|lab(oratory)?sample"
              + NUMBER);
  private static final Pattern PLACE_ID =
      Pattern.compile(
          NUMBER
              + "(sample|sampling|proben?|mess|bohr)?(point|punkt|punto|ponto|punt|site|station|location|waypoint|wpt|standort|client|customer|your|user|fmis)(sample)?"
              + NUMBER);
  private static final Pattern SAMPLE_ID =
      Pattern.compile(
          NUMBER
              + "(sample|proben?|echantillon|muestra|amostra|campione|monster|probk[ai]|vzor(ek|ku)|prov|prove|nayte|minta|проб[аы]|id|name|label)"
              + NUMBER);

  /** The unit is the last bracket, so "Mass(Dry)(t/ha)" is in t/ha. It may have brackets itself. */
  public static Heading of(String title) {
    int depth = 0;
    for (int i = title.length() - 1; i > 0; i--) {
      depth += ")]".indexOf(title.charAt(i)) >= 0 ? 1 : "([".indexOf(title.charAt(i)) >= 0 ? -1 : 0;
      if (depth <= 0) {
        return depth == 0 && i < title.length() - 1
            ? new Heading(title.substring(0, i).strip(), title.substring(i + 1, title.length() - 1))
            : new Heading(title, "");
      }
    }
    return new Heading(title, "");
  }

  /** A title's words in lower case and without accents, however they are joined. */
  public static List<String> words(String title) {
    String spaced =
        BREAK.matcher(Figures.shortened(title)).replaceAll(" ").toLowerCase(Locale.ROOT);
    String bare =
        MARKS
            .matcher(Normalizer.normalize(spaced, Normalizer.Form.NFKD))
            .replaceAll("")
            .replace('ł', 'l')
            .replace('ø', 'o')
            .replace('ı', 'i')
            .replace("æ", "ae");
    return GAP.splitAsStream(bare).filter(word -> !word.isEmpty()).toList();
  }

  /**
   * How much a title sounds like the id of a planned sample: 2 for a point's or a client's, 1 for a
   * sample's, 0 for anything else, and {@link #OWN_NUMBERING}.
   */
  public static int idRank(String title) {
    if (title.chars().noneMatch(Character::isLetter)) {
      return 0;
    }
    String plain = String.join("", words(of(title).name));
    if (PLACE_ID.matcher(plain).matches()) {
      return 2;
    }
    return SAMPLE_ID.matcher(plain).matches()
        ? 1
        : LAB_ID.matcher(plain).matches() ? OWN_NUMBERING : 0;
  }

  /** The column whose title sounds most like a sample's id; −1 if none does. */
  public static int idColumn(Table.Row header) {
    return IntStream.range(0, header.width())
        .filter(i -> idRank(header.cell(i)) > 0)
        .boxed()
        .min(Comparator.comparingInt(i -> -idRank(header.cell(i))))
        .orElse(-1);
  }

  /** Names rows for a message, such as "rows 7 (id 6) and 9 (id 8)". */
  public static String naming(Table.Row header, List<Table.Row> rows) {
    int id = idColumn(header);
    List<String> names =
        rows.stream()
            .limit(8)
            .map(
                row ->
                    row.number()
                        + (row.cell(id).isEmpty()
                            ? ""
                            : " (" + header.cell(id) + " " + Figures.shortened(row.cell(id)) + ")"))
            .collect(Collectors.toCollection(ArrayList::new));
    if (rows.size() > names.size()) {
      names.add(Figures.grouped(rows.size() - names.size()) + " more");
    }
    String last = names.remove(names.size() - 1);
    return names.isEmpty() ? "row " + last : "rows " + String.join(", ", names) + " and " + last;
  }
}
