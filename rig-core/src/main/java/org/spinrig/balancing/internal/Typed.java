package org.spinrig.balancing.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;

/** A vector as it is typed: {@code 170 um @ 112 deg}. The angle may be left out. */
public record Typed(Value size, Optional<Value> angle) {
  public static Typed of(Value value) {
    String[] parts = value.text().split("[@∠]|\\sat\\s", -1);
    if (parts.length > 2 || Stream.of(parts).anyMatch(String::isBlank)) {
      throw value.error(
          "expected a size and an angle, such as '5 um @ 90 deg' or '2 g @ 0 deg', found '"
              + value.text()
              + "'");
    }
    return new Typed(
        part(value, parts[0]),
        parts.length == 2 ? Optional.of(part(value, parts[1])) : Optional.empty());
  }

  public static Value part(Value whole, String text) {
    return Value.ofText(whole.place(), whole.key(), text.replaceAll("\\h", " ").strip());
  }

  public Value requiredAngle() {
    return angle.orElseThrow(
        () ->
            size.error(
                "'" + size.text() + "' has no angle; write it as '" + size.text() + " @ 90 deg'"));
  }

  public double degrees() {
    return Math.toDegrees(requiredAngle().quantity(Dimension.ANGLE));
  }
}
