package org.spinrig.imported.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.spinrig.input.internal.Value;

/**
 * What the user says of where the speed is to come from.
 *
 * @param near a speed that the rotor had at some time, if it is to be found in the vibration
 */
public record SpeedOptions(
    Optional<Value> keyphasor,
    Optional<Value> edge,
    Optional<Value> wheel,
    Optional<Value> teeth,
    Optional<Value> speed,
    OptionalDouble near) {
  public static final SpeedOptions NONE =
      new SpeedOptions(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          OptionalDouble.empty());

  boolean isSilent() {
    return keyphasor.isEmpty() && wheel.isEmpty() && speed.isEmpty() && near.isEmpty();
  }
}
