package org.fieldplan.io.logger;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a column measures. Any part may be empty, where the file does not say.
 *
 * @param name as the file spells it
 * @param family the same for all names of one quantity; empty if the name could as well be a
 *     place's
 * @param depth such as "30 cm"
 * @param statistic such as "Max"
 */
public record Quantity(String name, String family, String depth, String statistic, String unit) {
  static final Quantity UNKNOWN = new Quantity("", "", "", "", "");

  /** One that the file names in so many words. A depth in the name is taken out of it. */
  static Quantity stated(String words, String unit) {
    String name = Titles.withoutDepth(words);
    return new Quantity(name, key(name), Titles.depth(words), "", unit);
  }

  Quantity withUnit(String value) {
    return value.isEmpty() ? this : new Quantity(name, family, depth, statistic, value);
  }

  Quantity withDepth(String value) {
    return value.isEmpty() ? this : new Quantity(name, family, value, statistic, unit);
  }

  Quantity withStatistic(String value) {
    return new Quantity(name, family, depth, value, unit);
  }

  Quantity withName(String value) {
    return new Quantity(value, family, depth, statistic, unit);
  }

  /** Ever fuller ways to name it, the last of which tells it from every other. */
  List<String> names() {
    String first = name.isEmpty() && depth.isEmpty() && unit.isEmpty() ? "other" : name;
    return Stream.of(
            first,
            joined(first, depth),
            joined(first, statistic),
            joined(first, statistic, depth),
            joined(first, unit),
            joined(first, statistic, depth, unit))
        .filter(each -> !each.isEmpty())
        .distinct()
        .toList();
  }

  /** Equal for the columns that can be the sites of one network. */
  List<String> identity() {
    return List.of(key(name), key(depth), key(statistic), unitKey(unit));
  }

  /** Such as "VWC at 30 cm (m³/m³)". */
  public String label() {
    return joined(
        name.isEmpty() ? "Readings" : name,
        statistic,
        depth.isEmpty() ? "" : "at " + depth,
        unit.isEmpty() ? "" : "(" + unit + ")");
  }

  /** Whether two spellings, such as "Deg C" and "°C", are of one unit. */
  public static boolean sameUnit(String one, String other) {
    return unitKey(one).equals(unitKey(other));
  }

  static String unitKey(String unit) {
    return key(unit.replace("º", "")).replace('μ', 'u').replaceFirst("^deg(rees?)?(?=[cf]$)", "");
  }

  /** Without letter case, spaces and punctuation. A decimal point stays. */
  static String key(String words) {
    return Normalizer.normalize(words, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?!(?<=\\d)[.-]\\d)[^\\p{L}\\p{N}%]", "");
  }

  static String joined(String... parts) {
    return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
  }
}
