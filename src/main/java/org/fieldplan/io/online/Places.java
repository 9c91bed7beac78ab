package org.fieldplan.io.online;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Crs;

/** Some places on the Earth, which are converted to each coordinate system only once. */
public final class Places {
  private final List<Point> degrees;
  private final Map<String, List<Point>> converted = new ConcurrentHashMap<>();

  public Places(List<Point> degrees) {
    this.degrees = List.copyOf(degrees);
  }

  /** As longitude and latitude. */
  public List<Point> degrees() {
    return degrees;
  }

  List<Point> in(Crs system) {
    return converted.computeIfAbsent(
        system.code(), code -> degrees.stream().map(system::fromLongitudeLatitude).toList());
  }
}
