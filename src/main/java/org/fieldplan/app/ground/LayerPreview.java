package org.fieldplan.app.ground;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.layer.LayerFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Question;

/**
 * What a file would add as layers.
 *
 * @param opened the file, to be given back while its sheet stays the same: reading a log is slow
 * @param ticked the bands or columns that are taken
 * @param question which of a log's years or crops to take, while that is open
 */
public record LayerPreview(
    Optional<LayerFile> opened,
    List<String> ticked,
    Optional<Question.WhichRows> question,
    Preview<Farm> outcome) {
  private static final int MOST_DOTS = 1_099;

  /**
   * What the user has chosen. A file that is not open yet starts with its usual bands or columns.
   *
   * @param fields those that are to get the layers, with the one on show first
   * @param where the values that the rows must have, by column
   */
  public record Choices(
      Fields fields,
      ReadChoices reading,
      Optional<LayerFile> opened,
      List<String> ticked,
      Map<String, List<String>> where) {}

  /** The reader is asked for the file's contents, unless it is a raster. */
  public static LayerPreview of(
      Path file, Function<Path, Dataset> reader, Choices choices, Progress progress) {
    AtomicReference<Optional<LayerFile>> opened = new AtomicReference<>(choices.opened);
    AtomicReference<List<String>> ticked = new AtomicReference<>(choices.ticked);
    AtomicReference<Optional<Question.WhichRows>> question =
        new AtomicReference<>(Optional.empty());
    Fields given = FieldShares.placed(choices.fields);
    Preview<Farm> outcome =
        Preview.of(
            notes -> {
              Map<Scatter, List<Point>> dropped = new HashMap<>();
              LayerFile.Reading reading =
                  new LayerFile.Reading(choices.reading.system(), notes, progress, dropped::put);
              LayerFile whole =
                  choices.opened.orElseGet(
                      () ->
                          Layers.open(
                              file,
                              reader,
                              choices.reading,
                              given.chosen().get(0).project().site()));
              opened.set(Optional.of(whole));
              LayerFile found = whole.where(choices.where);
              Fields fields = Layers.outlined(given, found, reading);
              Site site = fields.chosen().get(0).project().site();
              InputException.require(
                  site.extent().isPresent(),
                  "Import or draw the field's boundary first. Only a file of points can give an outline of its own.");
              if (choices.opened.isEmpty()) {
                ticked.set(found.usual(site, reading.withNotes(note -> {})));
              }
              List<String> names = Objects.requireNonNull(ticked.get());
              if (names.isEmpty()) {
                return new Preview<>(
                    Optional.empty(),
                    "Tick what was measured, such as conductivity or yield.",
                    true,
                    new Drawing(site, List.of(), List.of(), List.of()));
              }
              try {
                return added(fields, Layers.into(fields, found, names, reading), dropped);
              } catch (InputException e) {
                question.set(
                    Question.behind(e)
                        .filter(Question.WhichRows.class::isInstance)
                        .map(Question.WhichRows.class::cast));
                throw e;
              }
            });
    // The dialog's title already names the file.
    return new LayerPreview(
        Objects.requireNonNull(opened.get()),
        Objects.requireNonNull(ticked.get()),
        Objects.requireNonNull(question.get()),
        outcome.withMessage(outcome.message().replace(InputFile.name(file) + ": ", "")));
  }

  /** Describes and draws the layers of the first field that gets any. */
  private static Preview<Farm> added(Fields before, Farm after, Map<Scatter, List<Point>> dropped) {
    Function<Integer, List<Layer>> gained =
        key ->
            after.field(key).project().site().layers().stream()
                .skip(before.farm().field(key).project().site().layers().size())
                .toList();
    List<Integer> keys =
        before.keys().stream().filter(key -> !gained.apply(key).isEmpty()).toList();
    if (keys.isEmpty()) {
      return new Preview<>(Optional.empty(), "", false, Drawing.NONE);
    }
    FarmField first = after.field(keys.get(0));
    List<Layer> layers = gained.apply(first.key());
    String lines = layers.stream().map(LayerPreview::describe).collect(Collectors.joining("\n"));
    return new Preview<>(
        after,
        before.areSeveral()
            ? FieldShares.describe(new Fields(after, keys))
                + " The map shows "
                + first.name()
                + ".\n"
                + lines
            : lines,
        drawing(
            first.project().site(),
            layers.get(0).scatter(),
            dropped.getOrDefault(layers.get(0).scatter(), List.of())));
  }

  private static String describe(Layer layer) {
    DoubleSummaryStatistics range =
        IntStream.range(0, layer.scatter().size())
            .mapToDouble(layer.scatter()::value)
            .summaryStatistics();
    return layer.name()
        + ": "
        + (layer.hasClasses()
            ? layer.classes().size() + " classes."
            : "from "
                + Figures.rough(range.getMin())
                + " to "
                + Figures.rough(range.getMax())
                + ".");
  }

  /** The dropped readings are places with no value. */
  private static Drawing drawing(Site site, Scatter scatter, List<Point> dropped) {
    List<Integer> some =
        new Random(1)
            .ints(0, scatter.size())
            .distinct()
            .limit(Math.min(scatter.size(), MOST_DOTS))
            .boxed()
            .toList();
    return new Drawing(
        site,
        List.of(),
        Stream.concat(some.stream().map(scatter::place), dropped.stream()).toList(),
        Stream.concat(some.stream().map(scatter::value), dropped.stream().map(any -> Double.NaN))
            .toList());
  }
}
