package org.fieldplan.ui.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.CliqueGraph;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;

/** Draws prediction points, candidates and the clique graph into a picture of the view. */
final class GraphPicture {
  /** Up to so many points are left to {@link SampleLayer}, which draws them over the samples. */
  static final int FEW_POINTS = 600;

  private static final int MOST_HULLS = 300;
  private static final Color POINT = new Color(0xFF7A1A);
  private static final Color CLIQUE = new Color(0xFF5FC8);
  private static final Color INK = new Color(0x1F2328);

  /** No mark reaches more pixels than this from its place. */
  private static final double MARK = 10;

  private final BufferedImage image;

  /** Whatever lies outside this ground is left out. */
  private final Box drawn;

  private final Viewport view;
  private final Graphics2D pen;
  private final Progress progress;

  /** The edges are empty where there are too many to draw. */
  record Graph(Optional<List<CliqueGraph.Edge>> edges, List<CliqueGraph.Clique> cliques) {}

  /** For drawing a view into an image: all of it, or anew on a part of the ground. */
  GraphPicture(BufferedImage image, Viewport view, Optional<Box> part, Progress progress) {
    this.image = image;
    this.view = view;
    this.progress = progress;
    double margin = MARK / view.scale();
    pen = image.createGraphics();
    pen.scale(image.getWidth() / view.width(), image.getHeight() / view.height());
    part.map(box -> box.grown(margin, margin))
        .ifPresent(
            box -> {
              Point corner = new Point(box.west(), box.north());
              pen.clip(
                  new Rectangle2D.Double(
                      view.x(corner),
                      view.y(corner),
                      box.width() * view.scale(),
                      box.height() * view.scale()));
              pen.setBackground(new Color(0, true));
              pen.clearRect(0, 0, (int) view.width() + 1, (int) view.height() + 1);
            });
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    drawn = part.orElseGet(view::box).grown(2 * margin, 2 * margin);
  }

  /** Can be called once. */
  Picture draw(List<Point> points, List<Point> candidates, Graph graph, Set<Switch> switches) {
    boolean cliques = switches.contains(Switch.GRAPH) && switches.contains(Switch.CLIQUES);
    double radius = radius(points, view);
    if (cliques && graph.cliques.size() <= MOST_HULLS) {
      hulls(graph.cliques, radius);
    }
    if (switches.contains(Switch.GRAPH)) {
      graph.edges.ifPresent(this::edges);
    }
    if (cliques) {
      centroids(graph.cliques, radius + 0.8);
    }
    if (switches.contains(Switch.POINTS)) {
      dots(candidates, Color.WHITE, candidates.size() > 2_000 ? 1 : 2.2);
      dots(points.size() > FEW_POINTS ? points : List.of(), POINT, radius);
    }
    pen.dispose();
    return Picture.of(
        ((DataBufferInt) image.getRaster().getDataBuffer()).getData(),
        image.getWidth(),
        image.getHeight(),
        view.box());
  }

  private boolean shows(Point place) {
    return drawn.squaredDistance(place.x(), place.y()) == 0 && view.shows(place);
  }

  /** Points shrink as more are in view. */
  static double radius(List<Point> points, Viewport view) {
    long inView = points.stream().filter(view::shows).count();
    return inView > 3_000 ? 1.1 : inView > 200 ? 1.6 : inView > 100 ? 2.8 : 4;
  }

  private void hulls(List<CliqueGraph.Clique> cliques, double radius) {
    pen.setColor(
        new Color(
            CLIQUE.getRed(), CLIQUE.getGreen(), CLIQUE.getBlue(), cliques.size() > 30 ? 20 : 45));
    for (CliqueGraph.Clique clique : cliques) {
      progress.check();
      pen.fill(
          Shapes.of(
              List.of(Region.hull(clique.members(), (radius + 4) / view.scale(), 4)),
              view.box(),
              view.width(),
              view.height()));
    }
  }

  private void edges(List<CliqueGraph.Edge> edges) {
    pen.setColor(
        new Color(
            POINT.getRed(),
            POINT.getGreen(),
            POINT.getBlue(),
            edges.size() > 20_000
                ? 40
                : edges.size() > 2_000 ? 80 : edges.size() > 200 ? 160 : 255));
    pen.setStroke(new BasicStroke(edges.size() > 200 ? 0.8f : 1.5f));

    for (CliqueGraph.Edge edge : edges) {
      progress.check();
      if (drawn.squaredDistance(edge.from().x(), edge.from().y())
          <= Math.pow(edge.from().distance(edge.to()), 2)) {
        pen.draw(
            new Line2D.Double(
                view.x(edge.from()), view.y(edge.from()), view.x(edge.to()), view.y(edge.to())));
      }
    }
  }

  private void centroids(List<CliqueGraph.Clique> cliques, double radius) {
    pen.setStroke(new BasicStroke(0.8f));
    cliques.stream()
        .map(CliqueGraph.Clique::centroid)
        .filter(this::shows)
        .forEach(
            place -> {
              Path2D diamond = new Path2D.Double();
              diamond.moveTo(view.x(place) - radius, view.y(place));
              diamond.lineTo(view.x(place), view.y(place) - radius);
              diamond.lineTo(view.x(place) + radius, view.y(place));
              diamond.lineTo(view.x(place), view.y(place) + radius);
              diamond.closePath();
              pen.setColor(CLIQUE);
              pen.fill(diamond);
              if (radius > 3) {
                pen.setColor(INK);
                pen.draw(diamond);
              }
            });
  }

  private void dots(List<Point> places, Color colour, double radius) {
    places.stream()
        .filter(this::shows)
        .forEach(
            place -> {
              progress.check();
              if (radius >= 2) {
                dot(place, INK, radius + 0.8);
              }
              dot(place, colour, radius);
            });
  }

  private void dot(Point place, Color colour, double radius) {
    pen.setColor(colour);
    pen.fill(
        new Ellipse2D.Double(
            view.x(place) - radius, view.y(place) - radius, 2 * radius, 2 * radius));
  }
}
