package org.fieldplan.app.online;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.layer.Imagery;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.Scene;
import org.fieldplan.io.online.SceneCatalogue;

/** Bare soil and crop vigour for one field, from Sentinel-2. */
final class SatelliteLayers {
  /** The most days whose bands are fetched, which keeps a field under 150 MB. */
  private static final int BARE_DAYS = 10;

  private static final int CROP_DAYS = 15;

  /** A layer that covers less of the field than this is left out. */
  private static final double LEAST_SHARE = 0.3;

  /** A year whose highest NDVI is usually below this had no crop in its pictures. */
  private static final double LEAST_CROP = 0.35;

  private final int size;
  private final List<ClearDay> days;
  private final Consumer<String> notes;

  /** South of the equator, a crop's year starts in July. */
  private final int monthsBack;

  private SatelliteLayers(FieldPixels pixels, List<ClearDay> days, Consumer<String> notes) {
    size = pixels.size();
    this.days = days;
    this.notes = notes;
    monthsBack = pixels.inside.degrees().get(0).y() < 0 ? 6 : 0;
  }

  static List<FreeBand> of(
      SceneCatalogue catalogue,
      FieldPixels pixels,
      Years years,
      Consumer<String> notes,
      Progress progress) {
    List<Scene> scenes =
        catalogue.search(
            pixels.inside.degrees(),
            years.first(),
            years.last(),
            progress.stage("Looking for satellite pictures", 0, 0.05));
    List<List<Scene>> byDay =
        List.copyOf(
            scenes.stream()
                .filter(scene -> scene.assets().keySet().containsAll(ClearDay.BANDS))
                .collect(Collectors.groupingBy(Scene::day, TreeMap::new, Collectors.toList()))
                .values());
    List<ClearDay> days =
        Connection.each(
            byDay,
            (same, own) -> new ClearDay(catalogue.connection(), same, pixels.inside, own),
            progress.stage("Looking for clear days", 0.05, 0.35));
    if (days.stream().allMatch(day -> day.clear().isEmpty())) {
      notes.accept(
          (days.isEmpty()
                  ? "There is no satellite scene of the field from "
                  : "No satellite scene shows the field clear of cloud in ")
              + years
              + ", so it gets no layers of bare soil or crop vigour. Try other years.");
      return List.of();
    }
    SatelliteLayers layers = new SatelliteLayers(pixels, days, notes);
    return Stream.concat(
            layers.bare(progress.stage("Fetching pictures of bare soil", 0.35, 0.7)).stream(),
            layers.crop(progress.stage("Fetching pictures of the crop", 0.7, 1)).stream())
        .toList();
  }

  private List<FreeBand> bare(Progress progress) {
    List<ClearDay> tried = DayChoice.best(days, day -> day.withPlants(false), size, BARE_DAYS);
    List<List<double[]>> found = Connection.each(tried, SatelliteLayers::redAndInfrared, progress);
    List<Integer> used =
        IntStream.range(0, tried.size())
            .filter(i -> !found.get(i).isEmpty() && Imagery.share(found.get(i).get(0)) > 0)
            .boxed()
            .toList();
    IntFunction<double[]> median =
        band -> Imagery.median(used.stream().map(i -> found.get(i).get(band)).toList(), size);
    double[] red = median.apply(0);
    if (Imagery.share(red) < LEAST_SHARE) {
      notes.accept(
          "The field was not seen bare and dry on any clear day, as is usual for grassland and for no-till. It gets no layers of bare soil.");
      return List.of();
    }
    List<LocalDate> dates = used.stream().map(i -> tried.get(i).day).sorted().toList();
    return List.of(
        new FreeBand(FreeLayer.BARE_RED, red, dates),
        new FreeBand(FreeLayer.BARE_SWIR, median.apply(1), dates));
  }

  /** Where the soil is bare. Empty, and the short-wave bands are spared, if hardly any of it is. */
  private static List<double[]> redAndInfrared(ClearDay day, Progress progress) {
    double[] ndvi = day.ndvi(progress);
    if (Imagery.seen(ndvi).filter(value -> value < Imagery.BARE_NDVI).count()
        < 0.05 * ndvi.length) {
      return List.of();
    }
    double[] nbr2 = Imagery.index(day.band("swir16", progress), day.band("swir22", progress));
    return Stream.of("red", "swir16")
        .map(band -> Imagery.whereBare(day.band(band, progress), ndvi, nbr2))
        .toList();
  }

  private Optional<FreeBand> crop(Progress progress) {
    Map<Integer, List<ClearDay>> byYear =
        days.stream()
            .filter(day -> day.withPlants(true).cardinality() >= 0.1 * size)
            .collect(Collectors.groupingBy(this::cropYear, TreeMap::new, Collectors.toList()));
    List<ClearDay> tried =
        byYear.values().stream()
            .flatMap(
                year ->
                    DayChoice.best(
                        cloudless(year),
                        day -> day.withPlants(true),
                        size,
                        Math.max(2, CROP_DAYS / byYear.size()))
                        .stream())
            .toList();
    Connection.each(tried, ClearDay::ndvi, progress);
    List<double[]> peaks = new ArrayList<>();
    List<LocalDate> dates = new ArrayList<>();
    for (List<ClearDay> year :
        tried.stream()
            .collect(Collectors.groupingBy(this::cropYear, TreeMap::new, Collectors.toList()))
            .values()) {
      double[] peak = Imagery.highest(year.stream().map(day -> day.ndvi(progress)).toList(), size);
      if (Imagery.share(peak) >= LEAST_SHARE
          && Imagery.seen(peak).average().orElse(0) >= LEAST_CROP) {
        peaks.add(peak);
        year.forEach(day -> dates.add(day.day));
      }
    }
    if (peaks.isEmpty()) {
      notes.accept(
          "The field was not seen with a crop on any clear day, so it gets no layer of crop vigour.");
      return Optional.empty();
    }
    return Optional.of(
        new FreeBand(
            FreeLayer.CROP_NDVI,
            Imagery.meanStanding(peaks, size),
            dates.stream().sorted().toList()));
  }

  private int cropYear(ClearDay day) {
    return day.day.minusMonths(monthsBack).getYear();
  }

  /**
   * A cloud over part of the field at the crop's peak would leave its outline in the layer, so such
   * days serve only where the year has no others.
   */
  private List<ClearDay> cloudless(List<ClearDay> year) {
    int most = days.stream().mapToInt(day -> day.clear().cardinality()).max().orElse(0);
    List<ClearDay> whole =
        year.stream()
            .filter(day -> day.clear().cardinality() >= 0.9 * Math.max(most, 0.8 * size))
            .toList();
    return whole.isEmpty() ? year : whole;
  }
}
