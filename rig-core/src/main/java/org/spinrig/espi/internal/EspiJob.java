package org.spinrig.espi.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.spinrig.csv.internal.NumberTable;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.input.internal.YamlFile;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.units.internal.Dimension;

/**
 * A job file of {@code rig espi}.
 *
 * @param written as the user gave it, where {@code root} may name rendered frames
 */
public record EspiJob(
    Section root,
    Section written,
    ModelFile modelFile,
    Plate plate,
    double crack,
    double load,
    CrackView.Side side) {
  private static final List<String> SIDES = List.of("left", "right", "top", "bottom");

  public static EspiJob read(Path path) {
    Section root =
        YamlFile.read(path)
            .root()
            .allow(
                "name",
                "model",
                "crack",
                "load",
                "tip",
                "crack_from",
                "pixel",
                "wavelength",
                "beam_angles",
                "frames",
                "strain_map");
    root.oneOf("frames", "strain_map");
    ModelFile file = ModelFile.read(root.get("model").file());
    if (!(file.model() instanceof FatigueModel model)) {
      throw root.get("model").error("must be of kind fatigue");
    }
    double crack = root.get("crack").positive(Dimension.LENGTH);
    double load = root.positive("load", Dimension.FORCE, model.loading().peak());
    model.law().plate().require(root.get("crack"), load, crack);
    root.get("tip").section().allow("x", "y");
    return new EspiJob(
        root,
        root,
        file,
        model.law().plate(),
        crack,
        load,
        root.find("crack_from")
            .map(
                value -> CrackView.Side.valueOf(value.word("side", SIDES).toUpperCase(Locale.ROOT)))
            .orElse(CrackView.Side.LEFT));
  }

  public String name() {
    return root.text("name", "Plastic zone");
  }

  public StrainMap map(TextOptions options) {
    return root.has("frames")
        ? StrainMap.ofFrames(this)
        : StrainMap.ofTable(this, NumberTable.read(root.get("strain_map").file(), options));
  }

  public double yieldStrain() {
    return plate.yieldStress() / plate.modulus();
  }

  /** For each load, from none upwards, the list of its frames. */
  public List<Value> frames() {
    List<Value> loads = root.get("frames").list();
    if (loads.size() < 2) {
      throw root.get("frames")
          .error("give the frames of at least two loads: before and after an increment");
    }
    for (Value frames : loads) {
      if (frames.list().size() < 3 || frames.list().size() != loads.get(0).list().size()) {
        throw frames.error("every load needs the same number of phase steps, three or more");
      }
    }
    return loads;
  }

  InputException complaintAbout(int load, String cause) {
    return written.get("frames").list().get(load).error(cause);
  }

  public double metresPerFringe() {
    Value angles = root.get("beam_angles");
    if (angles.list().size() != 2) {
      throw angles.error("give the two beams' angles to the surface");
    }
    double sum = 0;
    for (Value angle : angles.list()) {
      if (angle.nonNegative(Dimension.ANGLE) > Math.toRadians(89)) {
        throw angle.error("must be from 0 to 89 deg to the surface");
      }
      sum += Math.cos(angle.quantity(Dimension.ANGLE));
    }
    return root.get("wavelength").positive(Dimension.LENGTH) / sum;
  }

  /** In a frame of this size, once it is turned. */
  public CrackView viewIn(int width, int height) {
    double pixel = root.get("pixel").positive(Dimension.LENGTH);
    return viewIn(width, height, new CrackView(0, 0, pixel, pixel));
  }

  /** {@code grid} holds the place of the first column and row, in metres, and the pitches. */
  CrackView viewIn(int width, int height, CrackView grid) {
    return side.turn(
        new CrackView(
            tip("x", grid.tipX(), grid.pitchX(), width),
            tip("y", grid.tipY(), grid.pitchY(), height),
            grid.pitchX(),
            grid.pitchY()),
        width,
        height);
  }

  private double tip(String key, double start, double pitch, int count) {
    Value value = root.section("tip").get(key);
    double index =
        value.text().endsWith("px")
            ? Value.ofText(value.place(), key, value.text().replaceFirst("px$", "")).number()
            : (value.quantity(Dimension.LENGTH) - start) / pitch;
    if (index < -1e-6 || index > count - 1 + 1e-6) {
      throw value.error("this is outside the picture, which has " + count + " points that way");
    }
    return Math.max(0, Math.min(count - 1, index));
  }
}
