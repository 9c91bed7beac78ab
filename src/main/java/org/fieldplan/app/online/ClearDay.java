package org.fieldplan.app.online;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.fieldplan.core.Progress;
import org.fieldplan.core.layer.Imagery;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.Places;
import org.fieldplan.io.online.RemotePixels;
import org.fieldplan.io.online.Scene;

/**
 * What one day's scenes show of a field, by their own classes of pixels. Where scenes overlap, the
 * first that is clear counts.
 */
final class ClearDay {
  /** The bands that a scene must have. */
  static final List<String> BANDS = List.of("scl", "red", "nir");

  /**
   * The classes for plants, bare ground and "unclassified". The rest are cloud, shadow, water, snow
   * and faults.
   */
  private static final int PLANTS = 4;

  private static final Set<Integer> CLEAR = Set.of(PLANTS, 5, 7);

  final LocalDate day;

  /**
   * The percentage of its first scene that is clouded, which is the same for all fields in that
   * scene.
   */
  final double cloud;

  private final Connection connection;
  private final Places places;
  private final Map<Scene, BitSet> shown = new LinkedHashMap<>();
  private final Map<String, double[]> bands = new ConcurrentHashMap<>();
  private final BitSet clear = new BitSet();
  private final BitSet green = new BitSet();

  ClearDay(Connection connection, List<Scene> scenes, Places places, Progress progress) {
    this.connection = connection;
    this.places = places;
    day = scenes.get(0).day();
    cloud = scenes.get(0).cloud();
    BitSet classed = new BitSet();
    for (Scene scene : scenes) {
      double[] classes =
          classed.cardinality() == places.degrees().size()
              ? Vectors.ZERO
              : read(scene, "scl", progress);
      BitSet own = new BitSet();
      for (int i = 0; i < classes.length; i++) {
        classed.set(i, classed.get(i) || classes[i] > 0);
        if (!clear.get(i) && CLEAR.contains((int) classes[i])) {
          own.set(i);
          green.set(i, classes[i] == PLANTS);
        }
      }
      clear.or(own);
      shown.put(scene, own);
    }
  }

  /** Empty if the scene lacks that band. */
  private double[] read(Scene scene, String band, Progress progress) {
    return Optional.ofNullable(scene.assets().get(band))
        .flatMap(
            asset ->
                RemotePixels.read(connection, asset.address(), 0, places, progress)
                    .map(pixels -> pixels.nearest(asset)))
        .orElse(Vectors.ZERO);
  }

  BitSet clear() {
    return clear;
  }

  /** The clear pixels that have plants, or those that have none. */
  BitSet withPlants(boolean plants) {
    BitSet found = (BitSet) clear.clone();
    found.andNot(green);
    return plants ? green : found;
  }

  /** A band's reflectance, with NaN where the day was not clear. */
  double[] band(String name, Progress progress) {
    double[] known = bands.get(name);
    if (known != null) {
      return known;
    }
    double[] values = Vectors.filled(places.degrees().size(), Double.NaN);
    shown.forEach(
        (scene, own) -> {
          double[] read = own.isEmpty() ? Vectors.ZERO : read(scene, name, progress);
          own.stream().filter(i -> i < read.length).forEach(i -> values[i] = Math.max(0, read[i]));
        });
    bands.put(name, values);
    return values;
  }

  double[] ndvi(Progress progress) {
    return Imagery.index(band("nir", progress), band("red", progress));
  }
}
