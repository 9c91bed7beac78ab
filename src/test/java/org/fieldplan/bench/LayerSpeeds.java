package org.fieldplan.bench;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.problem.ProcessFactory;
import org.fieldplan.io.format.Formats;
import org.fieldplan.io.layer.LayerFile;
import org.fieldplan.io.layer.LayerImport;

/** Times plans, averaged maps and imports with layers, on a synthetic field of 800 by 800 m. */
final class LayerSpeeds {
  private static final double SIDE = 800;

  private LayerSpeeds() {}

  static void run() throws IOException {
    Site bare = Fixtures.square(SIDE);
    Site site = layered();
    Project project =
        Project.typical().withSite(site).withAssumedLengthScale().withRequest(Request.of(30));
    time("30 samples with 5 layers", round -> Fixtures.plan(project));
    for (Site each : List.of(bare, site)) {
      // Other results each time, so that no average is remembered.
      time(
          "A map of 50 results on 20,000 cells, with " + each.layers().size() + " layers",
          round ->
              new ProcessFactory(
                      project
                          .withSite(each)
                          .withLab(
                              Lab.NONE.withReadings(
                                  Fixtures.readings(Fixtures.scatter(50, SIDE, round)))),
                      new Cache(),
                      Progress.NONE)
                  .kriging()
                  .surface(
                      Kriging.Quantity.VALUE, new Box(0, 0, SIDE, SIDE), 20_000, Progress.NONE));
    }
    Path folder = Files.createTempDirectory("layers");
    Path log = log(folder.resolve("log.csv"));
    Path raster = raster(folder.resolve("raster.tif"));
    LayerFile.Reading reading = new LayerFile.Reading(source -> source, note -> {}, Progress.NONE);
    time(
        "A log of 200,000 rows",
        round ->
            LayerImport.into(
                project.withSite(bare),
                LayerFile.of(Formats.read(log), List.of(), false, null),
                List.of("EC"),
                reading));
    time(
        "A raster of 25 million cells, all on the field",
        round ->
            LayerImport.into(
                project.withSite(bare), LayerFile.ofRaster(raster), List.of(), reading));
    for (Path file : List.of(log, raster, folder.resolve("raster.tfw"), folder)) {
      Files.delete(file);
    }
  }

  private static double waves(int layer, double x, double y) {
    return Math.sin(x / (40 + 17 * layer) + layer) * Math.cos(y / (110 - 13 * layer))
        + (x - y) / 900;
  }

  private static Path log(Path file) throws IOException {
    Random random = new Random(1);
    return Files.write(
        file,
        Stream.concat(
                Stream.of("x,y,Time,Speed,EC"),
                IntStream.range(0, 200_000)
                    .mapToObj(
                        i -> {
                          int pass = i / 1_000;
                          double x = 4 * pass + 0.05 * random.nextGaussian();
                          double y = 0.8 * (pass % 2 == 0 ? i % 1_000 : 1_000 - i % 1_000);
                          return String.format(
                              Locale.ROOT,
                              "%.2f,%.2f,%d,8.1,%.2f",
                              x,
                              y,
                              i,
                              30 + 9 * waves(0, x, y) + random.nextGaussian());
                        }))
            .toList());
  }

  /** Sixteen bits and LZW, placed by a world file. */
  private static Path raster(Path file) throws IOException {
    BufferedImage image = new BufferedImage(5_000, 5_000, BufferedImage.TYPE_USHORT_GRAY);
    IntStream.range(0, 25_000_000)
        .forEach(
            i ->
                image
                    .getRaster()
                    .setSample(
                        i % 5_000,
                        i / 5_000,
                        0,
                        9_000 + 3_000 * waves(0, i % 5_000 * 0.16, i / 5_000 * 0.16)));
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam lzw = writer.getDefaultWriteParam();
    lzw.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    lzw.setCompressionType("LZW");
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), lzw);
    }
    Files.writeString(file.resolveSibling("raster.tfw"), "0.16\n0\n0\n-0.16\n0.08\n799.92\n");
    return file;
  }

  private static void time(String name, IntConsumer work) {
    double[] seconds =
        IntStream.range(0, 6)
            .mapToDouble(
                round -> {
                  long start = System.nanoTime();
                  work.accept(round);
                  return (System.nanoTime() - start) / 1e9;
                })
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "%s: first %.2f s, then a median of %.2f s%n",
        name,
        seconds[0],
        Arrays.stream(seconds).skip(1).sorted().toArray()[2]);
  }

  static Site layered() {
    return Fixtures.square(SIDE)
        .withLayers(
            IntStream.range(0, 5)
                .mapToObj(
                    k ->
                        new Layer(
                            "Layer " + k,
                            List.of(),
                            Scatter.sampled(
                                    new Box(0, 0, SIDE, SIDE),
                                    12_000,
                                    place -> waves(k, place.x(), place.y()),
                                    Progress.NONE)
                                .orElseThrow(),
                            true))
                .toList());
  }
}
