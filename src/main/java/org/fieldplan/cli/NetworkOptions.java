package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.app.network.NetworkExport;
import org.fieldplan.app.network.NetworkImport;
import org.fieldplan.app.network.NetworkSummary;
import org.fieldplan.app.network.SensorChoice;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.network.Period;
import org.fieldplan.core.network.RebuildErrors;
import org.fieldplan.core.network.SelectionRequest;
import org.fieldplan.core.network.SensorSelection;
import org.fieldplan.core.select.Goal;
import org.fieldplan.io.Json;
import org.fieldplan.io.Names;
import org.fieldplan.io.Text;
import org.fieldplan.io.lab.SensorSites;
import org.fieldplan.io.logger.ChosenLog;
import org.fieldplan.io.logger.LogChoices;
import org.fieldplan.io.table.Times;
import org.fieldplan.io.write.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The options that make {@code plan} choose among a sensor network's sites. */
final class NetworkOptions {
  private static final List<String> OWN =
      List.of("--sites", "--pin", "--period", "--dates", "--weights");
  private static final List<String> SHARED =
      List.of(
          "--keep",
          "--budget",
          "--target-error",
          "--goal",
          "--lost",
          "--value",
          "--unit",
          "--out",
          "--trade-off",
          "--json",
          "--crs",
          "--force-crs",
          "--sheet",
          "--decimal");

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--readings",
      paramLabel = "FILE",
      description = "A sensor network's past readings. The plan then chooses among its sites.")
  private @Nullable Path readings;

  @Option(
      names = "--sites",
      paramLabel = "FILE",
      description = "The sites' names with their places, their prices, or both.")
  private @Nullable Path sites;

  @Option(names = "--pin", paramLabel = "SITE", description = "A site that stays. May repeat.")
  private List<String> pins = new ArrayList<>();

  @Option(
      names = "--period",
      paramLabel = "FROM-TO",
      description =
          "Months or hours with a covariance of their own, such as wet=Nov-Apr or 6-18h. May repeat.")
  private List<String> periods = new ArrayList<>();

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of day, month and year, where it is in doubt.")
  private @Nullable String order;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description =
          "Writes the weights that estimate the dropped sensors from the kept ones, as CSV.")
  private @Nullable Path weights;

  private ParseResult parsed() {
    return Objects.requireNonNull(command).commandLine().getParseResult();
  }

  private <T> Optional<T> given(String name) {
    return Optional.ofNullable(parsed().matchedOptionValue(name, null));
  }

  /** Does the whole command if readings are given, and says whether it did. */
  boolean ran(FileOptions files, Report report) {
    List<String> given =
        parsed().matchedOptions().stream().map(OptionSpec::longestName).distinct().toList();
    if (readings == null) {
      given.forEach(
          name -> InputException.require(!OWN.contains(name), name + " goes with --readings."));
    } else {
      checkApplicable(given);
      run(readings, files, report);
    }
    return readings != null;
  }

  private void checkApplicable(List<String> given) {
    List<String> apply = Stream.concat(SHARED.stream(), OWN.stream()).toList();
    List<String> others =
        given.stream().filter(name -> !name.equals("--readings") && !apply.contains(name)).toList();
    InputException.require(
        others.isEmpty(),
        String.join(", ", others)
            + (others.size() == 1 ? " does" : " do")
            + " not go with --readings. These options do: "
            + String.join(", ", apply)
            + ".");
  }

  /** A coordinate system is that of the sensors' places. */
  private void checkSystem(SensorSites known) {
    for (String name : List.of("--crs", "--force-crs")) {
      InputException.require(
          !parsed().hasMatchedOption(name) || !known.places().isEmpty(),
          name + " goes with --readings only if --sites gives the sensors' places.");
    }
  }

  private void run(Path file, FileOptions files, Report report) {
    InputException.require(
        parsed().matchedPositionals().isEmpty(), "A project does not go with --readings.");
    ChosenLog read =
        NetworkImport.log(
            files.open(file),
            files.sheets(),
            new LogChoices(
                this.<List<String>>given("--value").orElse(List.of()),
                Optional.empty(),
                Optional.ofNullable(order).map(text -> Names.parse(Times.Order.class, text)),
                Optional.ofNullable(files.choices().decimal())),
            report::warn);
    SensorSites known =
        sites == null
            ? SensorSites.NONE
            : NetworkImport.sites(files.ground(sites), read.sitesByName(), report::warn);
    checkSystem(known);
    files.checkSheets();
    List<Path> outs = this.<List<Path>>given("--out").orElse(List.of());
    InputException.require(
        weights == null || (!outs.contains(weights) && Format.of(weights) == Format.CSV),
        "--weights takes a csv file of its own.");
    Stream.concat(outs.stream(), Stream.ofNullable(weights)).forEach(files::checkOutput);
    SelectionRequest wish = wish(known, read.sitesByName());
    Progress progress = report.progress();
    SensorSelection found =
        SensorChoice.choose(SensorChoice.prepare(read.log(), wish, progress), wish, progress);
    NetworkSummary.warnings(found.network()).forEach(report::warn);
    new NetworkExport(found, known).write(outs, Optional.ofNullable(weights));
    print(
        found,
        read,
        parsed().hasMatchedOption("--trade-off") ? SensorChoice.curve(found, progress) : List.of(),
        report);
  }

  private SelectionRequest wish(SensorSites known, Map<String, String> names) {
    Map<String, SelectionRequest.Limit> limits =
        Map.of(
            "--keep",
            SelectionRequest.Limit.COUNT,
            "--budget",
            SelectionRequest.Limit.BUDGET,
            "--target-error",
            SelectionRequest.Limit.ERROR);
    List<String> named = limits.keySet().stream().filter(parsed()::hasMatchedOption).toList();
    InputException.require(
        named.size() == 1, "With --readings, give one of --keep, --budget and --target-error.");
    return new SelectionRequest(
        Objects.requireNonNull(limits.get(named.get(0))),
        this.<Number>given(named.get(0)).orElseThrow().doubleValue(),
        Names.parse(Goal.class, this.<String>given("--goal").orElse("average")),
        pins.stream().map(pin -> names.getOrDefault(pin, pin)).collect(Collectors.toSet()),
        known.prices(),
        this.<Integer>given("--lost").orElse(0),
        periods.stream().map(Period::parse).toList());
  }

  private static ObjectNode put(ObjectNode into, RebuildErrors misses) {
    return into.put("meanVariance", Math.pow(misses.typical(), 2))
        .put("maxVariance", Math.pow(misses.worst(), 2))
        .put("typicalError", misses.typical())
        .put("worstError", misses.worst());
  }

  private void print(
      SensorSelection found, ChosenLog read, List<SensorSelection.Step> curve, Report report) {
    List<String> names = found.network().log().sites();
    ObjectNode figures =
        put(
                Json.object()
                    .put("method", "network")
                    .put("samples", found.kept().size())
                    .put("cost", found.cost()),
                found.overall())
            .put("shrinkage", found.shrinkage());
    for (int site = 0; site < names.size(); site++) {
      OptionalDouble error = found.overall().at(site);
      figures
          .withArrayProperty("sites")
          .addObject()
          .put("site", names.get(site))
          .put("kept", found.kept().contains(site))
          .put("error", error.isPresent() ? Double.valueOf(error.getAsDouble()) : null);
    }
    IntStream.range(0, found.wish().periods().size())
        .forEach(
            i ->
                put(
                    figures
                        .withArrayProperty("periods")
                        .addObject()
                        .put("name", found.wish().periods().get(i).name()),
                    found.withheld().get(i)));
    found.afterLoss().ifPresent(misses -> put(figures.putObject("worstLoss"), misses));
    List<String> lines =
        new ArrayList<>(
            List.of(
                NetworkSummary.headline(found)
                    + ": "
                    + Text.oneLine(
                        found.kept().stream().map(names::get).collect(Collectors.joining(", ")))));
    String unit = NetworkImport.unit(read, given("--unit"), report::warn);
    figures.put("unit", unit.isEmpty() ? null : unit);
    if (!read.measured().isEmpty()) {
      lines.add("The sensors measure " + Text.oneLine(read.measured()) + ".");
    }
    lines.addAll(NetworkSummary.errors(found, unit));
    for (SensorSelection.Step step : curve) {
      figures
          .withArrayProperty("curve")
          .addObject()
          .put("samples", step.sites())
          .put("typicalError", step.typical())
          .put("worstError", step.worst());
      lines.add(
          "With "
              + Names.count(step.sites(), "sensor")
              + ": typical error "
              + NetworkSummary.error(step.typical(), unit)
              + ", worst "
              + NetworkSummary.error(step.worst(), unit));
    }
    report.print(figures, lines);
  }
}
