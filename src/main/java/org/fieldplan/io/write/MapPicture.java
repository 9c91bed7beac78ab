package org.fieldplan.io.write;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.ProcessFactory;
import org.fieldplan.io.ColourScale;
import org.fieldplan.io.Marker;
import org.fieldplan.io.Text;
import org.fieldplan.io.Units;

/** Draws a plan's map. */
final class MapPicture {
  /** The most pixels across a picture of several fields. */
  private static final double WIDEST = 5_000;

  private static final Color POINT = new Color(0xFFB86B);

  private final Plan plan;
  private final MapCanvas canvas;

  private MapPicture(Plan plan, double sharpness, PictureText letters) {
    this.plan = plan;
    canvas =
        new MapCanvas(
            plan.project().site().boundedField(),
            Stream.concat(plan.route().path().stream(), plan.allPlaces().stream()).toList(),
            sharpness,
            letters);
  }

  /** Several fields stand side by side, each under its name. */
  static byte[] png(List<Plan> plans, Format.Style style, Progress progress) throws IOException {
    int across = (int) Math.ceil(Math.sqrt(plans.size()));
    double sharpness = Math.min(2, WIDEST / across / MapCanvas.WIDTH);
    int width = (int) (sharpness * MapCanvas.WIDTH);
    int height = (int) (sharpness * MapCanvas.HEIGHT);
    PictureText letters = new PictureText();
    List<String> credits =
        Origin.credits(
            plans.stream().flatMap(each -> each.project().site().layers().stream()).toList());
    BufferedImage foot = letters.smallPrint(credits, across * width, sharpness);
    int maps = (plans.size() + across - 1) / across * height;
    BufferedImage all =
        new BufferedImage(
            across * width,
            maps + (credits.isEmpty() ? 0 : foot.getHeight()),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = all.createGraphics();
    pen.fillRect(0, 0, all.getWidth(), all.getHeight());
    for (int i = 0; i < plans.size(); i++) {
      progress.report((double) i / plans.size());
      MapCanvas one =
          new MapPicture(plans.get(i), sharpness, letters)
              .draw(style.units(), sharpness, style.cache(), progress.silent());
      one.write(
          plans.size() > 1 ? Text.oneLine(plans.get(i).project().name()) : "",
          MapCanvas.MARGIN,
          16,
          26,
          0);
      pen.drawImage(one.finish(), i % across * width, i / across * height, null);
    }
    pen.drawImage(foot, 0, maps, null);
    pen.dispose();
    letters.warn(style.warnings());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(all, "png", bytes);
    return bytes.toByteArray();
  }

  private MapCanvas draw(Units units, double sharpness, Cache cache, Progress progress) {
    Project project = plan.project();
    Suite suite = project.suite();
    ColourScale colours =
        ColourScale.ofPlan(project, project.takenWith(plan.samples()), false, cache, progress)
            .covering(plan.score());
    canvas.drawField(
        Surface.ofVariance(
            new ProcessFactory(project, cache, progress).process(),
            suite.primary(),
            project.model().sill(),
            project.takenWith(plan.samples()),
            canvas.box(),
            sharpness < 2 ? Surface.COARSE : Surface.SHARP,
            progress),
        colours);
    project
        .site()
        .zones()
        .forEach(
            zone -> canvas.stroke(canvas.shape(zone.area().rings(), true), new Color(0xFFD700), 2));
    drawPlan();
    Patch.captions(plan.samples(), project.outing())
        .forEach(
            (place, words) -> canvas.tag(words, canvas.x(place.x()), canvas.y(place.y()) + 25));
    canvas.drawFoot(colours, units, "North is up · walk " + units.length(plan.route().metres()));
    for (int i = 0; i < suite.jointNames().size(); i++) {
      double x = MapCanvas.MARGIN + i * Math.min(140, 640.0 / suite.size());
      canvas.mark(Marker.of(i).at(x + 6, MapCanvas.BASE + 26, 6));
      canvas.write(
          Figures.shortened(Text.oneLine(suite.get(i).name())), x + 18, MapCanvas.BASE + 26, 14, 0);
    }
    return canvas;
  }

  private void drawWalk() {
    canvas.outline(Patch.of(plan.samples()));
    List<Point> cores =
        Sample.bags(plan.samples()).stream().flatMap(each -> each.bag().cores().stream()).toList();
    boolean thin = plan.samples().stream().anyMatch(each -> each.bag().spread());
    canvas.stroke(
        canvas.shape(List.of(plan.route().path()), false), MapCanvas.INK, thin ? 0 : 2.6f);
    canvas.stroke(canvas.shape(List.of(plan.route().path()), false), Color.WHITE, thin ? 1 : 1.4f);
    cores.forEach(
        core -> canvas.mark(canvas.dot(core, cores.size() > 1_000 ? 1.5 : 3), Color.WHITE));
  }

  private void drawPlan() {
    Site site = plan.project().site();
    if (!site.wholeField()) {

      site.points()
          .forEach(
              place ->
                  canvas.fill(canvas.dot(place, site.points().size() > 500 ? 1.2 : 2.5), POINT));
    }
    drawWalk();
    site.existing()
        .forEach(place -> canvas.mark(canvas.dot(place, 4).getBounds2D(), Color.LIGHT_GRAY));
    Point gate = plan.project().outing().gate();
    if (gate != null) {
      canvas.mark(
          new Rectangle2D.Double(canvas.x(gate.x()) - 20, canvas.y(gate.y()) - 10, 40, 20),
          Color.ORANGE);
      canvas.write("Gate", canvas.x(gate.x()), canvas.y(gate.y()), 13, 0.5);
    }
    List<Stop> stops = Stop.of(plan);
    Suite suite = plan.project().suite();
    int count = stops.size();
    Outing outing = plan.project().outing();
    double radius = count > 400 ? 6 : count > 120 ? 9 : 12;
    int[] repeats = stops.stream().mapToInt(Stop::repeat).toArray();
    for (int i = 0; i < count; i++) {
      Point place = stops.get(i).sample().place();
      if (repeats[i] == 1) {
        ringIfOnAPoint(place, radius);
        Marker.row(
                Marker.outputs(
                    suite,
                    plan.samples().stream().filter(each -> each.place().equals(place)).toList()),
                canvas.x(place.x()),
                canvas.y(place.y()) + radius + 3,
                radius / 3)
            .forEach(canvas::mark);
        canvas.mark(canvas.dot(place, radius), Color.WHITE);
        canvas.write(
            String.valueOf(outing.number(i)),
            canvas.x(place.x()),
            canvas.y(place.y()),
            (float) radius * (outing.number(count - 1) > 99 ? 0.95f : 1.1f),
            0.5);
      } else if (i + 1 == count || repeats[i + 1] == 1) {
        canvas.mark(
            new Rectangle2D.Double(
                canvas.x(place.x()) + radius, canvas.y(place.y()) - radius - 6, 22, 14),
            Color.WHITE);
        canvas.write(
            "×" + repeats[i],
            canvas.x(place.x()) + radius + 11,
            canvas.y(place.y()) - radius + 1,
            11,
            0.5);
      }
    }
  }

  /** A sample's marker would hide a prediction point, so it gets a ring in that point's colour. */
  private void ringIfOnAPoint(Point place, double radius) {
    Site site = plan.project().site();
    Shape marker = canvas.dot(place, radius);
    if (!site.wholeField()
        && site.points().stream()
            .anyMatch(point -> marker.contains(canvas.x(point.x()), canvas.y(point.y())))) {
      canvas.fill(canvas.dot(place, radius + 4), POINT);
    }
  }
}
