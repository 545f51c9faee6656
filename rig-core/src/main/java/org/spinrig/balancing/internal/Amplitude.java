package org.spinrig.balancing.internal;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinrig.input.internal.Names;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.VibrationUnit;

/** A size of vibration, zero to peak, however it was typed. */
public record Amplitude(double size, VibrationUnit unit) {
  private static final Pattern PARTS =
      Pattern.compile(
          "(?i)([-+−]?[\\d.,]+(?:e[-+]?\\d+)?)\\s*(.*?)[\\s(]*(pk-pk|p-p|pp|0-pk|0-p|peak|pk|rms)?\\)?");

  public static Amplitude read(Value value) {
    Matcher parts = PARTS.matcher(value.text());
    if (value.text().length() > 100 || !parts.matches() || parts.group(2).isEmpty()) {
      throw value.error(
          "expected a vibration with its unit, such as '50 um', '2 mil pp' or '4 mm/s rms', found '"
              + value.text()
              + "'");
    }
    VibrationUnit unit =
        VibrationUnit.named(parts.group(2))
            .orElseThrow(
                () ->
                    value.error(
                        Names.unknown(
                            "unit of vibration",
                            parts.group(2),
                            List.of("um", "mm", "mil", "in", "mm/s", "in/s", "m/s2", "g"))));
    double size = Typed.part(value, parts.group(1).replace('−', '-')).number();
    if (size < 0) {
      throw value.error("must not be negative, but is " + value.text());
    }
    return new Amplitude(
        size
            * switch (Objects.requireNonNullElse(parts.group(3), "").toLowerCase(Locale.ROOT)) {
              case "pk-pk", "p-p", "pp" -> 0.5;
              case "rms" -> Math.sqrt(2);
              default -> 1;
            },
        unit);
  }
}
