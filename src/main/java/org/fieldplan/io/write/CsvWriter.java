package org.fieldplan.io.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.fieldplan.core.Figures;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Text;

/** A plan as UTF-8 CSV, a row a sample. */
final class CsvWriter {
  private CsvWriter() {}

  static byte[] bytes(Plan plan) throws IOException {
    boolean onEarth = plan.project().site().georeference() != null;
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      csv.printRecord(
          row(onEarth, "id", "x", "y", "latitude", "longitude", "output", "cost", "repeat"));
      for (Stop stop : Stop.of(plan)) {
        for (Sample sample : stop.samples()) {
          csv.printRecord(
              row(
                  onEarth,
                  asText(stop.id()),
                  stop.x(),
                  stop.y(),
                  stop.latitude(),
                  stop.longitude(),
                  asText(sample.output()),
                  Figures.plain(sample.cost()),
                  String.valueOf(stop.repeat())));
        }
      }
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static List<String> row(boolean onEarth, String... cells) {
    return IntStream.range(0, cells.length)
        .filter(i -> onEarth || (i != 3 && i != 4))
        .mapToObj(i -> cells[i])
        .toList();
  }

  /** An apostrophe keeps a spreadsheet from running a name as a formula. */
  private static String asText(String name) {
    String line = Text.oneLine(name);
    return line.matches("(?s)\\s*[=+\\-@].*") ? "'" + line : line;
  }
}
