package org.spinrig.plant.internal;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.spinrig.input.internal.Section;
import org.spinrig.washer.internal.WasherModel;
import org.spinrig.washer.internal.WasherMotion;

/** A washer on its suspension, turned by a motor. */
public final class WasherPlant implements Plant {
  public static final List<String> KEYS = Spindle.KEYS;

  private final WasherModel model;
  private final WasherMotion motion;
  private final Spindle spindle;

  public WasherPlant(WasherModel model, Motor motor, Section settings) {
    this.model = model;
    motion = new WasherMotion(model.parameters());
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
  public DoubleBinaryOperator displacementIn(String plane) {
    double height = model.heightOf(plane);
    return (direction, ahead) ->
        motion.x(height, ahead) * Math.cos(direction)
            + motion.y(height, ahead) * Math.sin(direction);
  }

  @Override
  public Map<String, Runnable> faults() {
    return spindle.faults(() -> motion.scaleUnbalance(25));
  }
}
