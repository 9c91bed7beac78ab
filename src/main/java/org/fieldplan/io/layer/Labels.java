package org.fieldplan.io.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A column of text that repeats, kept as the number of each row's label. */
final class Labels {
  /** A column with more names its rows. */
  private static final int MOST = 50_000;

  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final int[] rows;

  Labels(int count) {
    rows = new int[count];
  }

  void set(int row, String text) {
    Integer code = codes.get(text);
    if (code == null) {
      String kept = isFull() ? "" : text;
      code = codes.computeIfAbsent(kept, added -> texts.size());
      if (code == texts.size()) {
        texts.add(kept);
      }
    }
    rows[row] = code;
  }

  /** Whether there were too many labels, so that later ones count as empty. */
  boolean isFull() {
    return texts.size() >= MOST;
  }

  String get(int row) {
    return texts.get(rows[row]);
  }

  /** How many of some rows have each label, in the order of the file. */
  Map<String, Integer> counts(int[] among) {
    int[] counts = new int[texts.size()];
    Arrays.stream(among).forEach(row -> counts[rows[row]]++);
    Map<String, Integer> found = new LinkedHashMap<>();
    IntStream.range(0, counts.length)
        .filter(code -> counts[code] > 0)
        .forEach(code -> found.put(texts.get(code), counts[code]));
    return found;
  }
}
