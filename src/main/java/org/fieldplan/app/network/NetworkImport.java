package org.fieldplan.app.network;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldplan.app.ground.Drawing;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.Preview;
import org.fieldplan.core.Figures;
import org.fieldplan.core.network.Log;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.io.Text;
import org.fieldplan.io.lab.SensorSites;
import org.fieldplan.io.logger.ChosenLog;
import org.fieldplan.io.logger.LogChoices;
import org.fieldplan.io.logger.LogFile;
import org.fieldplan.io.logger.Quantity;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Question;

/** Reads a sensor network's log, and its sites' places and prices. */
public final class NetworkImport {
  private NetworkImport() {}

  /** The log in a file: in the named sheet, or in those that hold the readings. */
  public static ChosenLog log(
      Dataset data, List<String> sheets, LogChoices choices, Consumer<String> warnings) {
    return LogFile.of(data, sheets).read(choices, warnings);
  }

  /** The columns of a file, to choose from. */
  public static Preview<LogFile> previewColumns(Dataset data, List<String> sheets) {
    return Preview.of(notes -> new Preview<>(LogFile.of(data, sheets), "", Drawing.NONE));
  }

  /** The unit for the errors: the one that the user names, or else the file's. */
  public static String unit(ChosenLog log, Optional<String> named, Consumer<String> warnings) {
    named
        .filter(unit -> !log.unit().isEmpty() && !Quantity.sameUnit(unit, log.unit()))
        .ifPresent(
            unit ->
                warnings.accept(
                    "The file gives its readings in "
                        + log.unit()
                        + ". They are shown as "
                        + unit
                        + ", but were not converted."));
    return Text.oneLine(named.orElse(log.unit()));
  }

  /**
   * What some choices make of a file's columns. If it has none to offer, the reason is passed on.
   */
  public static Preview<ChosenLog> previewLog(Preview<LogFile> columns, LogChoices choices) {
    if (columns.result().isEmpty()) {
      return new Preview<>(Optional.empty(), columns.message(), columns.asks(), Drawing.NONE);
    }
    LogFile file = columns.result().get();
    return Preview.of(
        notes -> {
          ChosenLog log = file.read(choices, notes);
          if (log.channels().size() < 2) {
            throw new Question.WhichColumns().asked("A network needs two or more sensors.");
          }
          return new Preview<>(
              log,
              (log.measured().isEmpty() ? "" : log.measured() + ": ") + describe(log.log()),
              Drawing.NONE);
        });
  }

  private static String describe(Log log) {
    int last = log.times().length - 1;
    long gaps =
        Arrays.stream(log.values()).flatMapToDouble(Arrays::stream).filter(Double::isNaN).count();
    return Names.count(log.sites().size(), "sensor")
        + " read at "
        + Names.count(last + 1L, "time")
        + (log.dated()
            ? ", from " + log.clock(0).toLocalDate() + " to " + log.clock(last).toLocalDate()
            : "")
        + ". "
        + Figures.fixed(100.0 * gaps / (last + 1) / Math.max(1, log.sites().size()), 0)
        + "% of the readings are missing.";
  }

  /**
   * The places and prices that a file has for a log's sites, which are given by every name that
   * they go by.
   */
  public static SensorSites sites(
      GroundFile file, Map<String, String> names, Consumer<String> notes) {
    return SensorSites.read(file.data(), names, file.choices().places(Site.EMPTY), notes);
  }

  public static Preview<SensorSites> previewSites(GroundFile file, List<String> names) {
    Map<String, String> own = new LinkedHashMap<>();
    names.forEach(name -> own.put(name, name));
    return Preview.of(
        notes -> {
          SensorSites sites = sites(file, own, notes);
          return new Preview<>(
              sites,
              "The file gives "
                  + Names.count(sites.places().size(), "place")
                  + " and "
                  + Names.count(sites.prices().size(), "price")
                  + ".",
              Drawing.NONE);
        });
  }
}
