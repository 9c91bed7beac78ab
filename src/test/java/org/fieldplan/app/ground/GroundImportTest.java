package org.fieldplan.app.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fieldplan.app.ground.Plots.box;
import static org.fieldplan.app.ground.Plots.place;
import static org.fieldplan.app.ground.Plots.strip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Units;
import org.fieldplan.io.read.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files go into one field, or are shared among a farm's. */
class GroundImportTest {
  private final List<String> notes = new ArrayList<>();
  private Plots plots;
  private Farm farm;

  @BeforeEach
  void start(@TempDir Path folder) {
    plots = new Plots(folder);
    farm = plots.farm();
  }

  private Preview<Fields> preview(Path file, Role role, ImportPreview.Target target) {
    return ImportPreview.of(
            GroundFile.read(file),
            new ImportPreview.Choices(
                farm,
                farm.fields().get(0),
                role,
                target,
                false,
                Outlines.Picks.NONE,
                Units.METRIC,
                Defaults.WINDOW))
        .outcome();
  }

  private static List<Site> sites(Farm farm) {
    return farm.fields().stream().map(each -> each.project().site()).toList();
  }

  @Test
  void onlyTheWindowKeepsSamplesFromTheEdge() {
    Path file = plots.outlines(strip("West", 0, 300), strip("East", 400, 600));
    assertThat(NewFields.farm(file, Defaults.WINDOW, notes::add).fields())
        .allMatch(each -> each.project().request().setBack() == 10);
    assertThat(farm.fields()).allMatch(each -> each.project().request().setBack() == 0);
  }

  @Test
  void eachFieldTakesTheNoGoAreasThatReachItInItsOwnMetres() {
    Path file =
        plots.outlines(
            box("Ditch", 250, 50, 450, 60),
            box("Mast", 500, 150, 510, 160),
            box("Wood", 800, 0, 900, 50));
    Farm fenced = GroundImport.noGo(Fields.of(farm), file, notes::add);
    assertThat(sites(fenced)).extracting(site -> site.field().noGo().size()).containsExactly(1, 2);
    assertThat(Box.around(sites(fenced).get(1).field().noGo().get(1).outline()).west())
        .isCloseTo(100, within(5.0));
    assertThat(notes).containsExactly("Left out 1 area outside all the fields.");

    Preview<Fields> window = preview(file, Role.NO_GO, ImportPreview.Target.SHARED);
    assertThat(window.result().map(Fields::farm)).contains(fenced);
    assertThat(window.message()).startsWith("Each of the 2 fields").contains(notes);
    assertThat(
            preview(file, Role.NO_GO, ImportPreview.Target.HERE)
                .result()
                .orElseThrow()
                .farm()
                .fields())
        .contains(farm.fields().get(1));
  }

  @Test
  void aFieldWithNoneOfThePlacesOrWithNoGroundStaysAsItIs() {
    farm = farm.plus(List.of(Project.blank()));
    Path file =
        plots.write(
            "points.csv", "longitude,latitude\n" + place(450, 50) + "\n" + place(550, 150) + "\n");
    for (Role role : List.of(Role.POINTS, Role.CANDIDATES, Role.EXISTING)) {
      Preview<Fields> window = preview(file, role, ImportPreview.Target.SHARED);
      Farm after = window.result().orElseThrow().farm();
      assertThat(after.fields()).contains(farm.fields().get(0), farm.fields().get(2));
      assertThat(FieldShares.places(after.fields().get(1).project(), role)).hasSize(2);
      assertThat(window.message()).startsWith("This file covers 1 of the 3 fields: East.");
    }
  }

  @Test
  void aFileThatReachesNoFieldIsNotImported() {
    Preview<Fields> window =
        preview(
            plots.outlines(box("Wood", 800, 0, 900, 50)), Role.ZONES, ImportPreview.Target.SHARED);
    assertThat(window.result()).isEmpty();
    assertThat(window.message()).contains("any of the fields");
  }

  @Test
  void priorityAreasGetTheirTermsAndCanReplaceTheOldOnes() {
    Path file = plots.outlines(box("Wet", 250, 50, 450, 100));
    BiFunction<Fields, Path, Farm> adding =
        (fields, each) ->
            GroundImport.priorityAreas(
                fields, GroundFile.read(each), zone -> zone.withWeight(5), notes::add);
    Fields once = GroundImport.replacing(Fields.of(farm), Role.ZONES, List.of(file), adding);
    assertThat(sites(once.farm()))
        .flatExtracting(Site::zones)
        .extracting(PriorityZone::weight)
        .containsExactly(5.0, 5.0);
    assertThat(GroundImport.replacing(once, Role.ZONES, List.of(file), adding)).isEqualTo(once);
  }

  @Test
  void aLayerNeedCoverOnlySomeFields() {
    Path file = plots.wetness(300);
    Farm layered = Layers.into(Fields.of(farm), file, List.of("wet"), notes::add, Progress.NONE);
    assertThat(sites(layered)).extracting(site -> site.layers().size()).containsExactly(1, 0);
    assertThat(notes).anyMatch(note -> note.startsWith("East: wet.csv:"));

    Preview<Farm> window =
        LayerPreview.of(
                file,
                UserFiles::read,
                new LayerPreview.Choices(
                    new Fields(farm, List.of(2, 1)),
                    ReadChoices.NONE,
                    Optional.empty(),
                    List.of(),
                    Map.of()),
                Progress.NONE)
            .outcome();
    assertThat(window.result()).contains(layered);
    assertThat(window.message()).startsWith("This file covers 1 of the 2 fields: West.");
  }

  @Test
  void ownZonesSayHowMuchTheyCoverAndSetTheBudget() {
    Preview<Farm> zoned =
        OwnZones.preview(
            farm,
            farm.field(1),
            GroundFile.read(plots.outlines(strip("A", 0, 100), strip("B", 100, 150))),
            Optional.empty());
    assertThat(zoned.message())
        .isEqualTo(
            "2 zones, which cover 50% of the field: \"A\", \"B\". The rest of the field will not be sampled.");
    assertThat(zoned.result().orElseThrow().field(1).project().stopsBought()).isEqualTo(2);
  }

  @Test
  void theContentsOfAFileSuggestItsRole() {
    assertThat(UserFiles.likelyRole(UserFiles.read(plots.outlines(strip("A", 0, 100)))))
        .contains(Role.BOUNDARY);
    assertThat(UserFiles.likelyRole(UserFiles.read(plots.write("a.csv", "x,y\n1,2\n"))))
        .contains(Role.POINTS);
    assertThat(UserFiles.likelyRole(UserFiles.read(plots.write("b.csv", "id,pH\n1,6.2\n"))))
        .isEmpty();
    assertThat(UserFiles.looksLikeLayers(UserFiles.read(plots.wetness(600)))).isTrue();
  }
}
