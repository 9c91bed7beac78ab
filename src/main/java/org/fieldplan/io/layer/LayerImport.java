package org.fieldplan.io.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;

/**
 * Adds a file's layers to a project, and leaves out, with a word, those that could tell nothing.
 */
public final class LayerImport {
  private static final double SAME = 0.9999;

  private final List<Layer> layers;
  private final List<Point> probes;
  private final Consumer<String> notes;

  private LayerImport(Site site, Consumer<String> notes, Progress progress) {
    this.notes = notes;
    layers = new ArrayList<>(site.layers());
    probes =
        site.wholeField()
            ? FieldGrid.of(Region.of(site.boundedField()), 1_000, 0, false, List.of(), progress)
                .places()
            : Partition.thinned(
                Stream.of(site.points(), site.candidates(), site.existing())
                    .flatMap(List::stream)
                    .toList(),
                1_000);
  }

  /** With the named bands or columns. With none named, the file's usual ones are taken. */
  public static Project into(
      Project project, LayerFile file, List<String> asked, LayerFile.Reading given) {
    Site site = project.site();
    InputException.require(
        site.extent().isPresent(),
        "A layer needs a field to lie on. Give the boundary or the prediction points first.");
    Consumer<String> notes =
        note -> given.notes().accept(InputFile.name(file.file()) + ": " + note);
    LayerFile.Reading reading = given.withNotes(notes);
    return InputFile.about(
        file.file(),
        () -> {
          List<String> wanted =
              asked.isEmpty()
                  ? usual(site, file, reading)
                  : asked.stream().map(name -> find(file, name)).distinct().toList();
          Limits.check(site.layers().size() + wanted.size(), Layer.MOST, "layers");
          List<Layer> found = file.read(site, wanted, reading);
          LayerImport adding = new LayerImport(site, notes, given.progress());
          InputException.require(
              found.stream().anyMatch(layer -> adding.covered(layer) > 0),
              "It misses the field: it has no value there. Check that it is this field's, and its coordinate system.");
          for (String name : wanted) {
            found.stream()
                .filter(layer -> layer.name().equals(name) && adding.covered(layer) > 0)
                .findFirst()
                .ifPresentOrElse(
                    adding::add,
                    () -> notes.accept(name + " was left out: it has no value on the field."));
          }
          return project.withSite(site.withLayers(adding.layers));
        });
  }

  /** With layers that come from no file. */
  public static Project with(
      Project project, List<Layer> layers, Consumer<String> notes, Progress progress) {
    Limits.check(project.site().layers().size() + layers.size(), Layer.MOST, "layers");
    LayerImport adding = new LayerImport(project.site(), notes, progress);
    layers.stream().filter(layer -> adding.covered(layer) > 0).forEach(adding::add);
    return project.withSite(project.site().withLayers(adding.layers));
  }

  private static List<String> usual(Site site, LayerFile file, LayerFile.Reading reading) {
    InputException.require(
        !file.names().isEmpty(), "It has coordinates, but no other column to make a layer of.");
    List<String> usual = file.usual(site, reading);
    CommandHint.require(
        !usual.isEmpty(),
        "It has " + Question.listed(file.names()) + ". Choose which to take",
        "--layer FILE=" + (LayerFile.isRaster(file.file()) ? "BAND" : "COLUMN"));
    if (file.names().size() > 1) {
      reading.notes().accept("Took " + Question.listed(usual) + " as layers.");
    }
    return usual;
  }

  /** By its title, with or without its unit, or by a band's number. */
  private static String find(LayerFile file, String name) {
    List<String> names = file.names();
    Stream<Predicate<String>> rules =
        Stream.of(
            name::equals,
            name::equalsIgnoreCase,
            each -> Heading.of(each).name().equalsIgnoreCase(name),
            each ->
                LayerFile.isRaster(file.file())
                    && name.matches("(?i)(b|band ?)?0*" + (names.indexOf(each) + 1)));
    List<String> found =
        rules
            .map(rule -> names.stream().filter(rule).toList())
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(List.of());
    InputException.require(
        found.size() == 1,
        (found.isEmpty() ? "It has no \"" : "Several could be meant by \"")
            + Figures.shortened(name)
            + "\". It has "
            + Question.listed(found.isEmpty() ? names : found)
            + ".");
    return found.get(0);
  }

  private double[] values(Layer layer) {
    return probes.stream().mapToDouble(layer::at).toArray();
  }

  private double covered(Layer layer) {
    return Arrays.stream(values(layer)).filter(Double::isFinite).count() / (double) probes.size();
  }

  private void add(Layer layer) {
    double[] values = values(layer);
    // A few prediction points say too little of a layer.
    boolean telling = probes.size() >= 10;
    DoubleSummaryStatistics range =
        (telling
                ? Arrays.stream(values)
                : IntStream.range(0, layer.scatter().size()).mapToDouble(layer.scatter()::value))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getMax() - range.getMin() <= 1e-9 * Math.abs(range.getMax())) {
      notes.accept(
          layer.name()
              + " was left out: it is constant over the field, so it tells no places apart.");
      return;
    }
    if (layer.flaw().isPresent()) {
      notes.accept(
          layer.name() + " was left out, and gets no weight: " + layer.flaw().get().reason() + ".");
      return;
    }
    for (Layer other : layers) {
      if (other.scatter().equals(layer.scatter()) || (telling && repeats(values, values(other)))) {
        notes.accept(layer.name() + " was left out: it repeats the layer " + other.name() + ".");
        return;
      }
    }
    double covered = covered(layer);
    if (covered < 0.97) {
      notes.accept(
          layer.name()
              + " has gaps over "
              + Figures.fixed(100 * (1 - covered), 0)
              + "% of the field. The error is larger there.");
    }
    if (layer.hasClasses()) {
      notes.accept(
          layer.name() + " was read as classes: " + Question.listed(layer.classes()) + ".");
    }
    layers.add(
        layer.named(
            IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> i == 1 ? layer.name() : layer.name() + " " + i)
                .filter(
                    free -> layers.stream().noneMatch(other -> other.name().equalsIgnoreCase(free)))
                .findFirst()
                .orElseThrow()));
  }

  /** Whether one is the other in another unit, nearly everywhere that it has a value. */
  private static boolean repeats(double[] own, double[] other) {
    int[] both =
        IntStream.range(0, own.length).filter(j -> Double.isFinite(own[j] + other[j])).toArray();
    double[] a = centred(own, both);
    double[] b = centred(other, both);
    return both.length > 0.9 * Arrays.stream(own).filter(Double::isFinite).count()
        && Math.abs(Vectors.dot(a, b)) > SAME * Math.sqrt(Vectors.dot(a, a) * Vectors.dot(b, b));
  }

  private static double[] centred(double[] values, int[] among) {
    double mean = Arrays.stream(among).mapToDouble(j -> values[j]).average().orElse(0);
    return Arrays.stream(among).mapToDouble(j -> values[j] - mean).toArray();
  }
}
