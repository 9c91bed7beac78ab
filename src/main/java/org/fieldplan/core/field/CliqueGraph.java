package org.fieldplan.core.field;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * Joins prediction points that are within √2·L of each other, the distance up to which one sample
 * half way serves both best, and finds cliques by Algorithm 1 of Dutta, Wilde and Smith: from each
 * point, take in turn every other point that is joined to all taken so far.
 */
public final class CliqueGraph {
  /** (√2)², and a little more so that points exactly √2·L apart are joined despite rounding. */
  private static final double REACH_SQUARED = 2 + 1e-9;

  /** Growing a clique takes time as the square of the number of neighbours. */
  private static final int MOST_NEIGHBOURS = 1_200;

  private static final double MOST_WORK = 2e9;

  private final List<Point> places;
  private final Metric metric;
  private final double[] u;
  private final double[] v;
  private final int[] alongU;
  private final int[] rank;

  /** Points that are all joined to each other, to which no other can be added. */
  public record Clique(List<Point> members, Point centroid) {}

  /** Two points that are joined. */
  public record Edge(Point from, Point to) {}

  public CliqueGraph(List<Point> places, Metric metric) {
    this.places = places;
    this.metric = metric;
    u = metric.u(places);
    v = metric.v(places);
    alongU = Vectors.order(u);
    rank = new int[alongU.length];
    for (int i = 0; i < alongU.length; i++) {
      rank[alongU[i]] = i;
    }
  }

  /** The edges, or nothing if there are more than the limit. */
  public Optional<List<Edge>> edges(int limit, Progress progress) {
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < places.size() && edges.size() <= limit; i++) {
      progress.check();
      for (int j : neighbours(i)) {
        if (j > i) {
          edges.add(new Edge(places.get(i), places.get(j)));
        }
      }
    }
    return edges.size() <= limit ? Optional.of(edges) : Optional.empty();
  }

  /**
   * The distinct cliques of two or more points. On a graph too dense to finish in about a second
   * they are grown from an even spread of the points, not from all.
   */
  public List<Clique> cliques(Progress progress) {
    int size = places.size();
    double degree = meanDegree();
    if (degree > 1.2 * MOST_NEIGHBOURS) {
      return new CliqueGraph(
              Partition.thinned(places, (int) (size * MOST_NEIGHBOURS / degree)), metric)
          .cliques(progress);
    }
    double work = size * degree * degree;
    int[] seeds =
        work <= MOST_WORK
            ? IntStream.range(0, size).toArray()
            : Partition.of(places, (int) (size * MOST_WORK / work)).stream()
                .mapToInt(group -> Partition.central(places, group))
                .toArray();
    int[][] grown = new int[seeds.length][];
    Parallel.forEach(
        seeds.length,
        work + 100.0 * size,
        i -> {
          progress.check();
          grown[i] = grow(seeds[i]);
        });
    Set<IntBuffer> seen = new HashSet<>();
    List<Clique> cliques = new ArrayList<>();
    for (int[] members : grown) {
      if (members.length > 1 && seen.add(IntBuffer.wrap(members))) {
        cliques.add(
            new Clique(
                Arrays.stream(members).mapToObj(places::get).toList(),
                Partition.centroid(places, members)));
      }
    }
    return cliques;
  }

  private double meanDegree() {
    int probes = Math.min(places.size(), 40);
    return IntStream.range(0, probes)
        .map(i -> neighbours(alongU[(int) ((i + 0.5) * places.size() / probes)]).length)
        .average()
        .orElse(0);
  }

  private int[] grow(int seed) {
    int[] open = neighbours(seed);
    int count = open.length;
    double[] us = Arrays.stream(open).mapToDouble(i -> u[i]).toArray();
    double[] vs = Arrays.stream(open).mapToDouble(i -> v[i]).toArray();
    int taken = 0;
    // The front of the arrays is the clique; the rest are still joined to all of it.
    for (; taken < count; taken++) {
      // Most points that are taken rule out few others, so nothing is moved until one is found.
      int kept = firstOutOfReach(us, vs, taken, count);
      for (int i = kept + 1; i < count; i++) {
        if (reaches(us[taken] - us[i], vs[taken] - vs[i])) {
          open[kept] = open[i];
          us[kept] = us[i];
          vs[kept++] = vs[i];
        }
      }
      count = kept;
    }
    int[] members = Arrays.copyOf(open, taken + 1);
    members[taken] = seed;
    Arrays.sort(members);
    return members;
  }

  /** The first later point that is not joined to this one, or the end if all are. */
  private static int firstOutOfReach(double[] us, double[] vs, int point, int end) {
    for (int i = point + 1; i < end; i++) {
      if (!reaches(us[point] - us[i], vs[point] - vs[i])) {
        return i;
      }
    }
    return end;
  }

  private int[] neighbours(int point) {
    BitSet found = new BitSet();
    for (int step = -1; step <= 1; step += 2) {
      // The order along u is good to seven digits, hence 1.5 and not √2.
      for (int i = rank[point] + step;
          i >= 0 && i < u.length && Math.abs(u[alongU[i]] - u[point]) <= 1.5;
          i += step) {
        if (joined(point, alongU[i])) {
          found.set(alongU[i]);
        }
      }
    }
    return found.stream().toArray();
  }

  private boolean joined(int a, int b) {
    return reaches(u[a] - u[b], v[a] - v[b]);
  }

  private static boolean reaches(double du, double dv) {
    return du * du + dv * dv <= REACH_SQUARED;
  }
}
