package org.fieldplan.core.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;

/**
 * A log without its wild readings, and without what dead and stuck sensors wrote.
 *
 * @param faults by the sites' names, in words
 * @param silent the sites of the log that have stopped or are mostly out, and so are not worth
 *     keeping
 */
public record Screening(Log log, Map<String, String> faults, Set<String> silent) {
  private static final int FEWEST = 8;

  /**
   * A sensor is stuck after one value for this many readings, if that is also a twentieth of all
   * its readings.
   */
  private static final int STUCK = 24;

  public static Screening of(Log given) {
    int count = given.times().length;
    Map<String, String> faults = new LinkedHashMap<>();
    Set<String> silent = new HashSet<>();
    List<String> sites = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    WildReadings wild = new WildReadings(given);
    for (int site = 0; site < given.sites().size(); site++) {
      String name = given.sites().get(site);
      int index = site;
      double[] column = Arrays.stream(given.values()).mapToDouble(row -> row[index]).toArray();
      List<Integer> leaps = wild.rows(site);
      leaps.forEach(row -> column[row] = Double.NaN);
      int stuck = unstick(column);
      DoubleSummaryStatistics left =
          Arrays.stream(column).filter(Double::isFinite).summaryStatistics();
      if (left.getCount() < Math.max(FEWEST, count / 50) || left.getMin() == left.getMax()) {
        faults.put(
            name,
            stuck > 0 || left.getCount() >= Math.max(FEWEST, count / 50)
                ? "is stuck, and was left out"
                : "is dead, with " + left.getCount() + " readings, and was left out");
        continue;
      }
      sites.add(name);
      columns.add(column);
      if (!leaps.isEmpty()) {
        faults.put(name, wild(given, site, leaps));
      }
      if (stuck > 0) {
        faults.merge(
            name,
            "was stuck on one value for " + stuck + " readings, which are treated as missing",
            Screening::both);
      }
      if (IntStream.range(count - count / 5 - 1, count)
          .allMatch(row -> Double.isNaN(column[row]))) {
        silent.add(name);
        faults.merge(
            name,
            "has no readings in the last fifth of the log, so it is kept only if you pin it",
            Screening::both);
      }
    }
    markSparse(sites, columns, faults, silent);
    double[][] values = new double[count][sites.size()];
    for (int row = 0; row < count; row++) {
      for (int site = 0; site < sites.size(); site++) {
        values[row][site] = columns.get(site)[row];
      }
    }
    return new Screening(new Log(sites, given.times(), given.dated(), values), faults, silent);
  }

  /**
   * Turns long runs of one value into gaps, and counts them. Zeros that come and go, as in a rain
   * gauge, stay.
   */
  private static int unstick(double[] column) {
    int[] rows =
        IntStream.range(0, column.length).filter(row -> !Double.isNaN(column[row])).toArray();
    long dryRuns =
        IntStream.range(1, rows.length)
            .filter(i -> column[rows[i]] == 0 && column[rows[i - 1]] != 0)
            .count();
    int stuck = 0;
    int start = 0;
    for (int end = 1; end <= rows.length; end++) {
      if (end == rows.length || column[rows[end]] != column[rows[start]]) {
        if (end - start >= Math.max(STUCK, rows.length / 20)
            && !(column[rows[start]] == 0 && dryRuns > 2)) {
          Arrays.stream(rows, start, end).forEach(row -> column[row] = Double.NaN);
          stuck += end - start;
        }
        start = end;
      }
    }
    return stuck;
  }

  private static String both(String first, String second) {
    return first + ". It " + second;
  }

  private static void markSparse(
      List<String> sites, List<double[]> columns, Map<String, String> faults, Set<String> silent) {
    long[] readings =
        columns.stream()
            .mapToLong(column -> Arrays.stream(column).filter(Double::isFinite).count())
            .toArray();
    long usual = Arrays.stream(readings).sorted().skip(readings.length / 2).findFirst().orElse(0);
    for (int site = 0; site < readings.length; site++) {
      if (2 * readings[site] < usual && silent.add(sites.get(site))) {
        faults.merge(
            sites.get(site),
            "has less than half as many readings as most, so it is kept only if you pin it",
            Screening::both);
      }
    }
  }

  private static String wild(Log log, int site, List<Integer> rows) {
    int row = rows.get(0);
    String first =
        Figures.plain(log.values()[row][site])
            + (log.dated()
                ? " on " + log.clock(row).toString().replace("T00:00", "").replace("T", " at ")
                : " at time " + Figures.plain(log.times()[row]));
    return rows.size() == 1
        ? "has one wild reading, " + first + ", which is treated as missing"
        : "has "
            + rows.size()
            + " wild readings, such as "
            + first
            + ", which are treated as missing";
  }
}
