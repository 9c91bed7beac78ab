package org.fieldplan.core.field;

import java.util.List;

/** What the zones do to the price of a sample. Where they overlap, the dearest counts. */
public record CostZones(List<PriorityZone> zones) {
  public CostZones {
    zones = zones.stream().filter(zone -> zone.costFactor() > 1).toList();
  }

  /** What the price is multiplied by at a place. */
  public double factor(Point place) {
    return zones.stream()
        .filter(zone -> zone.area().holds(place))
        .mapToDouble(PriorityZone::costFactor)
        .max()
        .orElse(1);
  }

  /**
   * The ground that is no dearer than a factor, kept clear of the rest; all of it if there is none.
   */
  public Region upTo(double factor, Region ground) {
    return ground.without(
        zones.stream().filter(zone -> zone.costFactor() > factor).map(PriorityZone::area).toList());
  }
}
