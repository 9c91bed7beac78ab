package org.fieldplan.io.logger;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a title that a person made up, such as "VWC_30cm_north (%)", says of its column. */
final class Titles {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)%.{0,5}|(vol|wt)\\.?[ -]?%|pct|percent|[°º*] ?[CF]?|deg(rees?)?[ _]?[CF]?|celsius|[hkM]?Pa|[cm]?bars?|psi|pF"
              + "|m?V|volts?|mA|[cm]m|in|inch(es)?|pp[mb]|lux|[uµμ]Sec|[\\p{L}µ]{1,4}\\^?[23²³]?/\\p{L}{1,3}\\^?[23²³]?(/s)?"
              + "|c?m\\^?[3³] ?c?m\\^?(-3|⁻³)");
  private static final Pattern LAST_PART =
      Pattern.compile("(.*?\\S)\\s*(?:[(\\[]([^()\\[\\]]+)[)\\]]|,\\s*([^,]+)|[ _]([^ _]+))$");
  private static final Pattern DEPTH =
      Pattern.compile(
          "(?i)(?:\\bat |@ ?)?(?<![\\d.])(?:(\\d{1,4}(?:[.,]\\d+)?(?:-\\d{1,4})?)[ _]?(cm|mm|inch(?:es)?|in|ft)"
              + "|(\\d[.,]\\d+)[ _]?(m))(?![\\p{L}/³^])(?:[ _]depth)?");
  private static final Pattern LAST_NUMBER = Pattern.compile("(\\d+)\\D*$");
  private static final Pattern BREAK =
      Pattern.compile(
          "[^\\p{L}\\p{N}]+|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})|(?<=\\p{Ll}{2})(?=\\p{Lu})");
  private static final Pattern STATISTIC =
      Pattern.compile("(?i)avg|mean|min|max|std|sd|stdev|tot|total|sum|med|median");
  private static final Pattern MEDIUM =
      Pattern.compile("(?i)soil|air|water|leaf|canopy|bulk|pore|matric|relative|volumetric");

  /** The words for each family of quantities. */
  private static final Map<String, Pattern> FAMILIES =
      Map.of(
          "moisture",
              words(
                  "vwc|vw|swc|wc|sm|vmc|theta|(soil)?moist(ure)?|(water)?content|(boden)?feuchte|humedad|bodemvocht"),
          "temperature",
              words(
                  "(soil|air|boden|luft)?temp(erat(ure?|ura|uur))?[cf]?|t(soil|air)|(soil|air)tc?|tc"),
          "conductivity", words("(bulk|pore)?ec[abpe]?|cond|conductivity|salinity|leitfähigkeit"),
          "potential", words("(water)?potential|swp|tension|suction|saugspannung"),
          "permittivity", words("permittivity|perm|dielectric"),
          "rain", words("rain(fall)?|precip(itation)?|niederschlag"),
          "humidity", words("rh|humidity|luftfeuchte|vpd|dewpoint"),
          "pressure", words("pressure|baro|luftdruck"),
          "radiation", words("radiation|irradiance|ppfd|lux|windspeed|winddir"),
          "acidity", words("ph"));

  /** Anywhere in a title, these make it one about the logger. */
  private static final Pattern LOGGER_PART =
      Pattern.compile(
          "(?i).*\\b(v?batt?(ery|erie|eria|erij)?(v|volts?|voltage|mv)?|akku|p ?temp\\w?|rssi|snr|uptime|firmware|watchdog"
              + "|(panel|logger|internal|cpu|board|enclosure|box) ?temp\\w*|ref(erence)? ?press\\w*"
              + "|(supply|panel|solar|input|logger) ?volt\\w*|signal (strength|quality|level)|skipped ?scans?"
              + "|(quality|error|status|qc) (flag|code)|qc|flag)\\b.*");

  /** These do so only as the whole title. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?i)|(rec(ord)?|row|line|scan|entry|seq(uence)?|serial|logger|device|station|site|port)( ?(no|nr|nbr|num|number|id))?"
              + "|id|no|nr|index|counter|events?|status|signal|volt(s|age)?|v ?(in|cc|dd|supply)|year|month|day|doy|hour|minute"
              + "|lat(itude)?|lon(g|gitude)?|elevation|altitude|(utc|tz) offset|(unix )?time ?stamp( utc)?|epoch");

  private Titles() {}

  private static Pattern words(String choices) {
    return Pattern.compile("(?iu)" + choices);
  }

  static boolean isUnit(String text) {
    return UNIT.matcher(text).matches();
  }

  /** The unit at the end of a title, or nothing. */
  static String unit(String title) {
    Matcher parts = LAST_PART.matcher(title);
    if (!parts.matches()) {
      return "";
    }
    String last = parts.group(parts.group(2) != null ? 2 : parts.group(3) != null ? 3 : 4).strip();
    String before = parts.group(1);
    // "Plot C" and "Plot V" are places, but "Temp C" is not.
    boolean isUnit =
        last.matches("[CFKV]")
            ? parts.group(4) == null && (last.equals("V") || family(before).equals("temperature"))
            : isUnit(last)
                && !(parts.group(4) != null
                    && (last.matches("(?i)in|pa|ma|bar|.*\\p{Lu}/\\p{Lu}.*")
                        || !depth(before.substring(before.length() - 1) + last).isEmpty()));
    return isUnit ? last : "";
  }

  static String withoutUnit(String title) {
    return unit(title).isEmpty() ? title : LAST_PART.matcher(title).replaceFirst("$1");
  }

  static String depth(String title) {
    Matcher found = DEPTH.matcher(title);
    if (!found.find()) {
      return "";
    }
    int group = found.group(1) != null ? 1 : 3;
    return found.group(group).replace(',', '.').replaceFirst("^0+(?=\\d)", "")
        + " "
        + found.group(group + 1).toLowerCase(Locale.ROOT);
  }

  static String withoutDepth(String title) {
    return DEPTH
        .matcher(title)
        .replaceFirst("")
        .replaceAll("\\(\\s*\\)|[\\s_,-]+$|^[\\s_,-]+", "")
        .strip();
  }

  static List<String> wordsOf(String title) {
    return BREAK.splitAsStream(title).filter(word -> !word.isEmpty()).toList();
  }

  /** The family of the first word that names a quantity, or nothing. */
  static String family(String title) {
    return wordsOf(title).stream()
        .flatMap(
            word ->
                FAMILIES.entrySet().stream()
                    .filter(family -> family.getValue().matcher(word).matches())
                    .map(Map.Entry::getKey))
        .findFirst()
        .orElse("");
  }

  static boolean isHousekeeping(String title) {
    String words = String.join(" ", wordsOf(withoutUnit(title)));
    return LOGGER_PART.matcher(words).matches()
        || (BOOKKEEPING.matcher(words).matches() && (!words.isEmpty() || title.equals("#")));
  }

  /** The words of the titles that have a number, such as "PA" of "PA_2_Avg". */
  static Set<String> numberedStems(List<String> titles) {
    return titles.stream()
        .filter(title -> title.matches(".*\\d.*"))
        .map(Titles::stem)
        .collect(Collectors.toSet());
  }

  private static String stem(String title) {
    return wordsOf(withoutDepth(withoutUnit(title))).stream()
        .filter(word -> !word.matches("\\d+") && !STATISTIC.matcher(word).matches())
        .collect(Collectors.joining(" "));
  }

  /**
   * The quantity in a title.
   *
   * @param stems words that name quantities in this file. Other unknown words are taken for places.
   */
  static Quantity quantity(String title, Set<String> stems) {
    String bare = withoutDepth(withoutUnit(title));
    List<String> words = wordsOf(bare);
    String family = family(bare);
    String name =
        family.isEmpty()
            ? Optional.of(stem(title)).filter(stems::contains).orElse("")
            : words.stream()
                .filter(word -> !family(word).isEmpty() || MEDIUM.matcher(word).matches())
                .collect(Collectors.joining(" "));
    String statistic =
        words.stream().skip(1).filter(STATISTIC.asMatchPredicate()).findFirst().orElse("");
    return new Quantity(name, family, depth(title), statistic, unit(title));
  }

  /**
   * Takes the last numbers of titles such as "VWC_A_10" and "VWC_B_30" for depths, if they are
   * round and each comes again.
   */
  static Map<Integer, Channel> withBareDepths(Map<Integer, Channel> columns) {
    Function<Channel, String> number =
        column ->
            LAST_NUMBER
                .matcher(column.title())
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("");
    Map<Quantity, Map<String, Long>> uses =
        columns.values().stream()
            .collect(
                Collectors.groupingBy(
                    Channel::quantity, Collectors.groupingBy(number, Collectors.counting())));
    uses.entrySet()
        .removeIf(
            kind ->
                kind.getKey().family().isEmpty()
                    || !kind.getKey().depth().isEmpty()
                    || kind.getValue().size() < 2
                    || kind.getValue().entrySet().stream()
                        .anyMatch(
                            each -> each.getValue() < 2 || !each.getKey().matches("\\d*[05]")));
    columns.replaceAll(
        (index, own) ->
            uses.containsKey(own.quantity())
                ? new Channel(
                    own.name(),
                    own.title(),
                    own.site(),
                    own.quantity().withDepth(number.apply(own)),
                    own.housekeeping())
                : own);
    return columns;
  }
}
