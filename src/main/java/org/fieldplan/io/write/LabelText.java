package org.fieldplan.io.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.io.Text;

/**
 * The words of a label, wrapped and shrunk to fit their room.
 *
 * @param whole false if even the smallest letters did not fit, so that lines end in an ellipsis
 */
record LabelText(List<String> id, float idSize, List<String> lines, float size, boolean whole) {
  private static final float SMALLEST = 5.5f;
  private static final float SMALLEST_ID = 8;
  private static final float LEADING = 1.18f;

  /** The scale is that of the letters where there is room to spare. */
  static LabelText fitted(Pages pages, Bag bag, float scale, float width, float height)
      throws IOException {
    PdfFont font = pages.font(false);
    PdfFont bold = pages.font(true);
    float oneLine = (width - 1) / bold.width(bold.printable(Text.oneLine(bag.id())), 1);
    for (float size = 8.5f * scale; ; size = Math.max(SMALLEST, size - 0.25f)) {
      float idSize = Math.max(SMALLEST_ID, Math.min(2 * size, oneLine));
      List<String> id = Pages.wrapped(bag.id(), bold, idSize, width);
      List<List<String>> parts = new ArrayList<>();
      for (String paragraph : paragraphs(bag)) {
        parts.add(Pages.wrapped(paragraph, font, size, width));
      }
      // The tests share the line before them if they can, which leaves the bars taller.
      if (parts.size() == 3) {
        List<String> joined =
            Pages.wrapped(String.join(" · ", paragraphs(bag).subList(1, 3)), font, size, width);
        parts = joined.size() == 1 ? List.of(parts.get(0), joined) : parts;
      }
      int room = (int) ((height - id.size() * idSize) / (LEADING * size));
      boolean whole = parts.stream().mapToInt(List::size).sum() <= room;
      if (whole || size <= SMALLEST) {
        int[] shares = shares(parts, room);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
          lines.addAll(Pages.shortened(parts.get(i), shares[i], font, size, width));
        }
        return new LabelText(id, idSize, lines, size, whole);
      }
    }
  }

  private static List<String> paragraphs(Bag bag) {
    int cores = bag.composite().count();
    return Stream.of(
            (bag.stop().needsZone() ? "Zone " + bag.stop().zone() + " · " : "") + bag.field(),
            Stream.of(
                    bag.depth().map(Depth::toString).orElse(""),
                    bag.day(),
                    cores > 1 ? cores + " cores" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · ")),
            bag.analyses())
        .filter(part -> !part.isBlank())
        .toList();
  }

  /** Each paragraph gets one line, and then another in turn, so that a long one starves none. */
  private static int[] shares(List<List<String>> parts, int room) {
    int[] shares = new int[parts.size()];
    Arrays.fill(shares, 1);
    int left = room - shares.length;
    for (int turn = 0; turn < room * shares.length && left > 0; turn++) {
      int i = shares.length - 1 - turn % shares.length;
      if (shares[i] < parts.get(i).size()) {
        shares[i]++;
        left--;
      }
    }
    return shares;
  }

  float height() {
    return id.size() * idSize + lines.size() * LEADING * size;
  }

  void write(Pages pages, float left, float top) throws IOException {
    for (int i = 0; i < id.size(); i++) {
      pages.write(id.get(i), pages.font(true), idSize, left, top - (i + 0.77f) * idSize);
    }
    float below = top - id.size() * idSize;
    for (int i = 0; i < lines.size(); i++) {
      pages.write(
          lines.get(i), pages.font(false), size, left, below - (i * LEADING + 0.92f) * size);
    }
  }
}
