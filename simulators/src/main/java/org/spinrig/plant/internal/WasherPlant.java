package org.spinrig.plant.internal;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.spinrig.input.internal.Section;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.washer.internal.WasherModel;
import org.spinrig.washer.internal.WasherMotion;

/** A washer on its suspension, turned by a motor. */
public final class WasherPlant implements Plant {
  public static final List<String> KEYS =
      Stream.concat(Spindle.KEYS.stream(), Stream.of("soft_spring", "snubber_friction")).toList();
  private static final double MOST_FRICTION = 20;

  private final WasherModel model;
  private final WasherMotion motion;
  private final Spindle spindle;

  public WasherPlant(WasherModel model, Motor motor, Section settings) {
    this.model = model;
    motion = new WasherMotion(model.parameters());
    double soft = settings.nonNegative("soft_spring", Dimension.SHARE, 0);
    double friction = settings.nonNegative("snubber_friction", Dimension.FORCE, 0);
    if (soft > 1) {
      throw settings.get("soft_spring").error("at most 100 %");
    }
    if (friction > MOST_FRICTION) {
      throw settings.get("snubber_friction").error("at most " + Figures.of(MOST_FRICTION, "N"));
    }
    motion.flaw(soft, friction);
    spindle = new Spindle(motor, settings);
  }

  @Override
  public void advance(double step) {
    spindle.advance(step, motion::advance);
  }

  @Override
  public double angle() {
    return spindle.angle();
  }

  @Override
  public double speed() {
    return spindle.speed();
  }

  @Override
  public boolean isDriven() {
    return spindle.isDriven();
  }

  @Override
  public DoubleUnaryOperator displacementIn(String plane, double direction) {
    double cosine = Math.cos(direction);
    double sine = Math.sin(direction);
    double height = model.heightOf(plane);
    return ahead -> motion.x(height, ahead) * cosine + motion.y(height, ahead) * sine;
  }

  @Override
  public Map<String, Runnable> faults() {
    return spindle.faults(() -> motion.scaleUnbalance(25));
  }
}
