package org.fieldplan.app.ground;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.format.LongFiles;
import org.fieldplan.io.layer.LayerFile;
import org.fieldplan.io.layer.LayerImport;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Question;

/** Adds layers to fields, from a GeoTIFF or from points or polygons with attributes. */
public final class Layers {
  public static final List<String> EXTENSIONS = LayerFile.EXTENSIONS;

  /** More rows than this are seldom a lab's. */
  private static final int MOST_RESULTS = 600;

  private Layers() {}

  public static boolean isRaster(Path file) {
    return LayerFile.isRaster(file);
  }

  /**
   * What a file holds for layers: of one that is too long to hold, a sample and a way to stream it
   * all. The reader is asked for any other.
   */
  public static Dataset read(Path file, Function<Path, Dataset> reader, Progress progress) {
    return LongFiles.open(file, progress).orElseGet(() -> reader.apply(file));
  }

  /** Whether this is only a sample of its file, which serves for nothing but layers. */
  public static boolean isSample(Dataset data) {
    return data.parts().stream().anyMatch(part -> part.stream().isPresent());
  }

  /** Whether a file is most likely a machine's log, which can give a field its outline. */
  public static boolean isLog(Dataset data) {
    return data.parts().stream()
        .anyMatch(
            part ->
                LayerFile.isMakersLog(part)
                    || (part.table().rows().size() > MOST_RESULTS
                        && Dataset.hasPlaces(part)
                        && LayerFile.namesLoggedValues(part))
                    || (part.stream().isPresent()
                        && Dataset.hasPlaces(part)
                        && part.table().width() > 3));
  }

  /** Opens a file for a site. The reader is asked for its contents, unless it is a raster. */
  public static LayerFile open(
      Path file, Function<Path, Dataset> reader, ReadChoices choices, Site site) {
    return isRaster(file)
        ? LayerFile.ofRaster(file)
        : LayerFile.of(
            reader.apply(file), choices.sheets(), choices.degreesOn(site), choices.decimal());
  }

  /**
   * A lone field that has no ground, with a boundary round a file's points. Any other stays as it
   * is.
   */
  public static Fields outlined(Fields fields, LayerFile file, LayerFile.Reading reading) {
    Project project = fields.chosen().get(0).project();
    if (fields.areSeveral() || project.site().extent().isPresent()) {
      return fields;
    }
    LayerFile.Reading named =
        reading.withNotes(
            note -> reading.notes().accept(InputFile.name(file.file()) + ": " + note));
    return InputFile.about(file.file(), () -> file.outlined(project, named))
        .map(found -> fields.eachProject(old -> NewFields.assumed(found)))
        .orElse(fields);
  }

  /** The farm with layers from a file's named bands or columns or, with none, its usual ones. */
  public static Farm into(
      Fields fields, Path file, List<String> names, Consumer<String> notes, Progress progress) {
    Site site = fields.chosen().get(0).project().site();
    LayerFile opened =
        open(file, any -> read(file, UserFiles::read, progress), ReadChoices.NONE, site);
    return into(
        fields, opened, names, new LayerFile.Reading(ReadChoices.NONE.system(), notes, progress));
  }

  /** The same from a file that is open. Among several fields, a note names those that it is of. */
  static Farm into(Fields fields, LayerFile file, List<String> names, LayerFile.Reading reading) {
    Map<String, Set<String>> said = new LinkedHashMap<>();
    Farm farm =
        intoEach(
            fields,
            file,
            names,
            field ->
                reading.withNotes(
                    note ->
                        said.computeIfAbsent(note, any -> new LinkedHashSet<>())
                            .add(field.name())));
    said.forEach(
        (note, of) ->
            reading
                .notes()
                .accept(
                    of.size() == fields.keys().size()
                        ? note
                        : String.join(", ", of) + ": " + note));
    return farm;
  }

  /** The same, with each field's notes kept apart. A layer need cover only some of the fields. */
  public static Farm intoEach(
      Fields fields,
      LayerFile file,
      List<String> names,
      Function<FarmField, LayerFile.Reading> readings) {
    List<InputException> refusals = new ArrayList<>();
    Fields layered =
        fields.each(
            field -> {
              LayerFile.Reading own = readings.apply(field);
              try {
                return field.withProject(LayerImport.into(field.project(), file, names, own));
              } catch (InputException e) {
                if (Question.behind(e).filter(Question.WhichRows.class::isInstance).isPresent()) {
                  throw e;
                }
                refusals.add(e);
                own.notes().accept(CommandHint.without(e));
                return field;
              }
            });
    if (refusals.size() == fields.keys().size()) {
      throw refusals.get(0);
    }
    return layered.farm();
  }
}
