package org.fieldplan.io.logger;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.network.Log;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Table;

/** A file of sensors' readings: the channels that it has, and the log of those that are chosen. */
public final class LogFile {
  private static final List<Function<Table, List<Layout>>> MAKERS =
      List.of(Toa5Reader::read, MeterReader::read, HoboReader::read);

  /** Sites of one quantity do not differ this many times in both their level and their swings. */
  private static final double OTHER_SCALE = 20;

  private final Path file;
  private final List<Trace> traces = new ArrayList<>();
  private final Map<List<Object>, Channel> channels = new LinkedHashMap<>();
  private final List<Channel> wordy = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private List<ChannelGroup> groups = List.of();
  private int repeats;

  private LogFile(Path file) {
    this.file = file;
  }

  /**
   * Reads the named sheets or, with none named, those in which the logger's maker puts the
   * readings.
   */
  public static LogFile of(Dataset data, List<String> sheets) {
    List<Part> open = data.among(sheets);
    List<Part> parts =
        open.size() == 1
            ? open
            : InputFile.about(
                data.file(), () -> makersSheets(open, sheets.stream().anyMatch(data::has)));
    if (parts.isEmpty()) {
      throw data.whichSheet(open, "The readings must come from one sheet");
    }
    return InputFile.about(
        data.file(),
        () -> {
          LogFile log = new LogFile(data.file());
          if (parts.size() < open.size() || parts.size() > 1) {
            log.remarks.add(
                "The readings are from "
                    + Question.listed(parts.stream().map(Part::name).toList())
                    + ".");
          }
          parts.stream().flatMap(part -> layouts(part.table()).stream()).forEach(log::add);
          InputException.require(
              !log.traces.isEmpty() || !log.wordy.isEmpty(),
              "The log has a header but no readings.");
          log.groups = ChannelGroup.of(List.copyOf(log.channels.values()));
          return log;
        });
  }

  /**
   * METER starts a new sheet whenever a logger's sensors change. Other workbooks have one of
   * readings.
   */
  private static List<Part> makersSheets(List<Part> open, boolean named) {
    List<Part> meters =
        open.stream()
            .filter(
                part ->
                    (named || !MeterReader.isRaw(part.name()))
                        && !MeterReader.read(part.table()).isEmpty())
            .toList();
    if (!meters.isEmpty()) {
      boolean oneLogger =
          meters.stream().map(part -> part.table().rows().get(0).cell(0)).distinct().count() == 1;
      return oneLogger && (!named || meters.size() == open.size()) ? meters : List.of();
    }
    List<Part> hobos =
        open.stream()
            .filter(
                part ->
                    HoboReader.read(part.table()).stream()
                        .anyMatch(layout -> !layout.rows().isEmpty()))
            .toList();
    return hobos.size() == 1 && !named ? hobos : List.of();
  }

  private static List<Layout> layouts(Table table) {
    return MAKERS.stream()
        .map(reader -> reader.apply(table))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElseGet(() -> List.of(PlainReader.read(table)));
  }

  private void add(Layout layout) {
    Set<List<String>> seen = new HashSet<>();
    List<Table.Row> rows = layout.rows().stream().filter(row -> seen.add(row.cells())).toList();
    repeats += layout.rows().size() - rows.size();
    if (rows.isEmpty()) {
      return;
    }
    Map<List<Object>, Integer> columns = new HashMap<>();
    for (Trace trace : Traces.of(layout, rows, wordy::add)) {
      Channel channel = trace.channel();
      InputException.require(
          channel.housekeeping()
              || columns.computeIfAbsent(channel.identity(), any -> trace.column())
                  == trace.column(),
          "Two columns are called "
              + Figures.shortened(channel.title())
              + ". Give each site its own name.");
      channels.putIfAbsent(channel.identity(), channel);
      traces.add(trace);
    }
  }

  /** The channels that could be sites, by their quantities. */
  public List<ChannelGroup> groups() {
    return groups;
  }

  /** The columns of numbers that are about the logger. */
  public List<Channel> housekeeping() {
    return channels.values().stream().filter(Channel::housekeeping).toList();
  }

  /** The log of the chosen channels. The warnings say what was left out. */
  public ChosenLog read(LogChoices choices, Consumer<String> warnings) {
    return InputFile.about(
        file, () -> assemble(choices, note -> warnings.accept(InputFile.name(file) + ": " + note)));
  }

  private ChosenLog assemble(LogChoices choices, Consumer<String> notes) {
    remarks.forEach(notes);
    List<Channel> chosen = new ChannelChoice(List.copyOf(channels.values())).pick(choices, notes);
    Map<List<Object>, Integer> places = new HashMap<>();
    chosen.forEach(channel -> places.put(channel.identity(), places.size()));
    boolean distinct = chosen.stream().map(Channel::site).distinct().count() == chosen.size();
    LogAssembly assembly =
        new LogAssembly(
            traces.stream()
                .filter(trace -> places.containsKey(trace.channel().identity()))
                .toList(),
            choices,
            notes);
    Log log =
        assembly.log(
            chosen.stream().map(distinct ? Channel::site : Channel::name).toList(),
            trace -> Objects.requireNonNull(places.get(trace.channel().identity())));
    leftOut(
        Stream.concat(wordy.stream(), channels.values().stream())
            .filter(channel -> channel.housekeeping() && !places.containsKey(channel.identity())),
        "as housekeeping",
        notes);
    leftOut(
        wordy.stream().filter(channel -> !channel.housekeeping()),
        "for holding no readings",
        notes);
    int twice = repeats + assembly.repeats();
    if (twice > 0) {
      notes.accept(
          "Equal rows count once, so "
              + Names.count(twice, "row")
              + (twice == 1 ? " was" : " were")
              + " left out.");
    }
    if (chosen.stream()
        .anyMatch(
            channel ->
                channel.quantity().unit().isEmpty() && channel.quantity().family().isEmpty())) {
      checkScales(log, notes);
    }
    return new ChosenLog(log, chosen);
  }

  private static void leftOut(Stream<Channel> columns, String why, Consumer<String> notes) {
    List<String> names = columns.map(Channel::name).distinct().toList();
    if (!names.isEmpty()) {
      notes.accept(
          (names.size() == 1 ? "This column was" : "These columns were")
              + " left out "
              + why
              + ": "
              + Question.listed(names)
              + ".");
    }
  }

  /** Where the titles say nothing, only the numbers can show that quantities are mixed. */
  private static void checkScales(Log log, Consumer<String> notes) {
    record Scale(String site, double level, double swing) {}
    List<Scale> scales = new ArrayList<>();
    for (int site = 0; site < log.sites().size(); site++) {
      int own = site;
      double[] sorted =
          Arrays.stream(log.values())
              .mapToDouble(row -> row[own])
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      int count = sorted.length;
      if (count > 0 && sorted[count / 4] < sorted[3 * count / 4]) {
        scales.add(
            new Scale(
                log.sites().get(site),
                Math.max(-sorted[count / 4], sorted[3 * count / 4]),
                sorted[3 * count / 4] - sorted[count / 4]));
      }
    }
    scales.sort(Comparator.comparingDouble(Scale::level));
    if (scales.size() > 1) {
      Scale low = scales.get(0);
      Scale high = scales.get(scales.size() - 1);
      if (high.level() > OTHER_SCALE * low.level() && high.swing() > OTHER_SCALE * low.swing()) {
        notes.accept(
            "The readings of "
                + Figures.shortened(high.site())
                + " are many times those of "
                + Figures.shortened(low.site())
                + ". If they are of different quantities or units, choose only the columns that are alike.");
      }
    }
  }
}
