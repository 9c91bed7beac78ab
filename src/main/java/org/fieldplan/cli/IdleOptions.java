package org.fieldplan.cli;

import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import picocli.CommandLine.ParseResult;

/** Refuses the options that could do nothing beside the others that were given. */
final class IdleOptions {
  /** The options that name a file of ground, samples or results. */
  private static final String FILES =
      "--boundary --exclude --points --candidates --priority --require --zone-cost --existing --layer --zones --sampled --plan --before";

  /** What only a later plan would heed. */
  private static final String FOR_PLANS =
      "--tests --bag-price --currency --cost --stop-cost --weight --cap --priority --require --zone-cost --core-cost --grid-direction";

  private final ParseResult parsed;

  private IdleOptions(ParseResult parsed) {
    this.parsed = parsed;
  }

  /** What depends on the contents of a file is checked where that is read. */
  static void check(ParseResult parsed) {
    IdleOptions options = new IdleOptions(parsed);
    if (options.has("--readings")) {
      return;
    }
    options.checkAny();
    switch (parsed.commandSpec().name()) {
      case "plan" -> options.checkPlan();
      case "evaluate" -> options.checkEvaluate();
      case "map" -> options.checkMap();
      case "fit" ->
          options.need(
              "--one-latent", options.values("--value").size() > 1, "several columns of results");
      case "layers" ->
          options.need(
              "--candidates --priority --require --zone-cost", options.has("--save"), "--save");
      default -> {}
    }
  }

  private void checkAny() {
    boolean fit = parsed.commandSpec().name().equals("fit");
    need("--crs --force-crs --decimal", fit || has(FILES), "a file of places or results");
    need("--join --id --join-id", fit || has("--existing --before"), "a file of results");
    need(
        "--years --catalog --elevation",
        has("--free-layers") || parsed.commandSpec().name().equals("layers"),
        "--free-layers");
    need("--paper", has("--labels --kit") || writes("pdf"), "a PDF file");
    need("--mean-value", !is("--mean", "unknown"), "a known mean, and not with --mean unknown");
    need("--azimuth", has("--ratio --model") || hasProject(), "--ratio");
  }

  private void checkPlan() {
    checkResults();
    need("--grid", isMethod("grid-greedy"), "--method grid-greedy");
    need("--inducing", isMethod("m-greedy") || isMethod("m-var"), "--method m-greedy or m-var");
    need("--below --above", has("--focus --save") || hasProject(), "--focus");
    need("--date", has("--out --kit --labels --lab-form --areas"), "an export, such as --out");
  }

  private void checkEvaluate() {
    checkResults();
    need(
        "--grid --inducing --close-pairs",
        false,
        "the plan command, since evaluate chooses no samples");
    need("--below --above", has("--focus") || hasProject(), "--focus");
  }

  private void checkResults() {
    need("--join --id --join-id", has("--value"), "--value");
  }

  private void checkMap() {
    need(FOR_PLANS, has("--save"), "a plan, and so with map only if the project is saved");
    need("--cell", writes("tiff?|csv"), "a GeoTIFF or a CSV file");
  }

  private void need(String options, boolean met, String what) {
    for (String option : options.split(" ", -1)) {
      InputException.require(met || !has(option), option + " goes with " + what + ".");
    }
  }

  /** Whether any of the options was given. */
  private boolean has(String options) {
    return Stream.of(options.split(" ", -1)).anyMatch(parsed::hasMatchedOption);
  }

  private List<String> values(String option) {
    return has(option) ? parsed.matchedOption(option).stringValues() : List.of();
  }

  private boolean is(String option, String value) {
    return values(option).stream().anyMatch(given -> given.equalsIgnoreCase(value));
  }

  /** Without the option, a project may have that method. */
  private boolean isMethod(String name) {
    return has("--method") ? is("--method", name) : hasProject();
  }

  private boolean hasProject() {
    return parsed.hasMatchedPositional(0);
  }

  private boolean writes(String extensions) {
    return values("--out").stream()
        .anyMatch(file -> file.matches("(?is).*\\.(" + extensions + ")"));
  }
}
