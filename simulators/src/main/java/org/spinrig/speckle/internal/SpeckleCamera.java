package org.spinrig.speckle.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.spinrig.espi.internal.CrackView;
import org.spinrig.espi.internal.EspiJob;
import org.spinrig.espi.internal.Field;
import org.spinrig.espi.internal.Pictures;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.input.internal.YamlFile;

/**
 * Renders a job's frames for the elastic field of a crack's tip, scaled so that it reaches the
 * yield strain at a given distance.
 */
public final class SpeckleCamera {
  public static final int WIDTH = 768;
  public static final int HEIGHT = 583;

  private static final double BEAM_GREY = 30;
  private static final double CAMERA_NOISE = 3;

  /** Radians by which each speckle's own phase wanders from one load to the next. */
  private static final double DECORRELATION = 0.4;

  private static final double STEP_ERROR = 0.02;

  private SpeckleCamera() {}

  /**
   * Writes the frames into a folder, and gives the job with them in place of its own. The loads are
   * evenly spaced.
   */
  public static EspiJob render(EspiJob job, double zone, long seed, Path folder)
      throws IOException {
    List<Value> loads = job.frames();
    CrackView view = job.viewIn(WIDTH, HEIGHT);
    SplittableRandom random = new SplittableRandom(seed);
    Field blank = job.side().turn(Field.of(WIDTH, HEIGHT, (x, y) -> 0));
    Field first = blank.map((x, y) -> BEAM_GREY * random.nextExponential());
    Field second = blank.map((x, y) -> BEAM_GREY * random.nextExponential());
    Field own = blank.map((x, y) -> random.nextDouble(2 * Math.PI));
    double radiansPerMetre = 2 * Math.PI / job.metresPerFringe();
    Field full =
        blank.map(
            (x, y) -> radiansPerMetre * displacement(job, zone, view.ahead(x), view.above(y)));
    Files.createDirectories(folder);
    List<String> lists = new ArrayList<>();
    for (int load = 0; load < loads.size(); load++) {
      double share = (double) load / (loads.size() - 1);
      Field speckle = own;
      own = blank.map((x, y) -> speckle.at(x, y) + DECORRELATION * random.nextGaussian());
      List<String> names = new ArrayList<>();
      int steps = loads.get(load).list().size();
      for (int step = 0; step < steps; step++) {
        double shift = 2 * Math.PI * step / steps * (1 + STEP_ERROR);
        Field frame =
            blank.map(
                (x, y) ->
                    first.at(x, y)
                        + second.at(x, y)
                        + CAMERA_NOISE * random.nextGaussian()
                        + 2
                            * Math.sqrt(first.at(x, y) * second.at(x, y))
                            * Math.cos(speckle.at(x, y) + share * full.at(x, y) + shift));
        String format =
            loads.get(load).list().get(step).text().matches("(?i).*\\.tiff?") ? "tif" : "png";
        names.add("load" + load + "-step" + step + "." + format);
        Files.write(
            folder.resolve(names.get(step)), Pictures.grey(job.side().turnBack(frame), format));
      }
      lists.add(names.toString());
    }
    Section rendered =
        YamlFile.read(
                Files.writeString(
                    folder.resolve("frames.yaml"),
                    "frames:\n  - " + String.join("\n  - ", lists) + "\n"))
            .root();
    return new EspiJob(
        job.root().overriddenBy(rendered),
        job.written(),
        job.modelFile(),
        job.plate(),
        job.crack(),
        job.load(),
        job.side());
  }

  /**
   * Westergaard's opening mode in plane stress. On the crack's line its strain is K (1 − ν)/(E
   * √(2πr)).
   */
  private static double displacement(EspiJob job, double zone, double x, double y) {
    double poisson = job.plate().poisson();
    double intensityOverModulus = job.yieldStrain() * Math.sqrt(2 * Math.PI * zone) / (1 - poisson);
    double half = Math.atan2(y, x) / 2;
    return intensityOverModulus
        * Math.sqrt(Math.hypot(x, y) / (2 * Math.PI))
        * Math.sin(half)
        * (4 - 2 * (1 + poisson) * Math.pow(Math.cos(half), 2));
  }
}
