package org.fieldplan.app.online;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;

/**
 * Fetched layers on their way into a farm that may have been edited since they were asked for. It
 * changes nothing but the layers.
 */
public final class LayerDelivery {
  private final Farm base;
  private final Map<Integer, List<Layer>> layers = new LinkedHashMap<>();
  private final List<String> report = new ArrayList<>();
  private final Set<String> credits = new LinkedHashSet<>();

  /** What came for some fields as they were then, with the notes on each by its key. */
  public record Parcel(Fields asked, FetchedLayers fetched, Map<Integer, List<String>> notes) {
    public static Parcel fetch(FreeLayers service, Fields fields, Years years, Progress progress) {
      Map<Integer, List<String>> notes = new HashMap<>();
      return new Parcel(
          fields,
          service.fetch(
              fields,
              years,
              field -> notes.computeIfAbsent(field.key(), key -> new ArrayList<>())::add,
              progress),
          notes);
    }
  }

  /** Fits the layers to a farm as it is now. */
  public LayerDelivery(Parcel parcel, Farm now, Progress progress) {
    base = now;
    for (FarmField asked : parcel.asked.chosen()) {
      Optional<FarmField> field =
          now.find(asked.key())
              .filter(
                  found ->
                      found.project().site().extent().isPresent()
                          && Objects.equals(
                              found.project().site().georeference(),
                              asked.project().site().georeference()));
      List<String> notes = new ArrayList<>(parcel.notes.getOrDefault(asked.key(), List.of()));
      List<Layer> added = field.map(found -> fit(parcel, found, notes, progress)).orElse(List.of());
      if (field.isEmpty()) {
        notes.add("The field was removed or moved meanwhile, so it gets no layers.");
      }
      added.forEach(layer -> credits.add(layer.origin().credit()));
      report.add(
          Stream.of(
                  Stream.of(field.orElse(asked).name()).filter(name -> now.hasSeveral()),
                  added.stream().map(layer -> "• " + FetchedLayers.describe(layer)),
                  notes.stream().map(LayerDelivery::titled))
              .flatMap(lines -> lines)
              .collect(Collectors.joining("\n")));
    }
  }

  /** Gives the new layers that a field takes. */
  private List<Layer> fit(Parcel parcel, FarmField field, List<String> notes, Progress progress) {
    try {
      List<Layer> all =
          parcel
              .fetched
              .into(new Fields(base, List.of(field.key())), any -> notes::add, progress)
              .chosen()
              .get(0)
              .project()
              .site()
              .layers();
      List<Layer> came = parcel.fetched.of(field);
      List<Layer> added =
          all.stream()
              .filter(
                  layer -> came.stream().map(FreeLayer::of).anyMatch(FreeLayer.of(layer)::equals))
              .toList();
      if (!added.isEmpty()) {
        layers.put(field.key(), all);
      }
      if (!parcel
          .asked
          .farm()
          .field(field.key())
          .project()
          .site()
          .field()
          .boundary()
          .equals(field.project().site().field().boundary())) {
        notes.add(
            "The outline was changed meanwhile. Get free layers again to cover any new ground.");
      }
      return added;
    } catch (InputException e) {
      notes.add("The layers were left out. " + CommandHint.without(e));
      return List.of();
    }
  }

  /** A note on a layer starts with its name, and may end with that of another. */
  private static String titled(String note) {
    String words = note;
    for (FreeLayer kind : FreeLayer.values()) {
      words =
          words.replaceAll(
              "^" + kind.key() + "\\b|(?<=repeats the layer )" + kind.key() + "(?=\\.$)",
              "\"" + kind.title() + "\"");
    }
    return words;
  }

  /**
   * The farm with the layers. Empty if the ground of a field has changed again, so that they must
   * be fitted anew.
   */
  public Optional<Farm> into(Farm now) {
    Farm farm = now;
    for (Map.Entry<Integer, List<Layer>> entry : layers.entrySet()) {
      Site site = base.field(entry.getKey()).project().site();
      Optional<FarmField> field =
          now.find(entry.getKey()).filter(found -> found.project().site().equals(site));
      if (field.isEmpty()) {
        return Optional.empty();
      }
      farm =
          farm.with(
              field
                  .get()
                  .withProject(field.get().project().withSite(site.withLayers(entry.getValue()))));
    }
    return Optional.of(farm);
  }

  public String heading() {
    return layers.isEmpty()
        ? "No free layers were added"
        : "Free layers were added"
            + (base.hasSeveral() ? " to " + Names.count(layers.size(), "field") : "");
  }

  /**
   * For each field, its new layers with their days, and what was left out and why. Then the
   * credits.
   */
  public String report() {
    return Stream.concat(report.stream(), credits.stream()).collect(Collectors.joining("\n\n"));
  }

  /** The days and the credits of the free layers among some; empty if there are none. */
  public static String sources(List<Layer> layers) {
    List<Layer> free = layers.stream().filter(layer -> FreeLayer.of(layer).isPresent()).toList();
    return Stream.concat(
            free.stream().map(FetchedLayers::describe),
            free.stream().map(layer -> layer.origin().credit()).distinct())
        .collect(Collectors.joining("\n\n"));
  }
}
