package org.spinrig.units.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A kind of quantity with the units accepted for it. The first unit is the one errors suggest. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Dimension {
  LENGTH("a length", "mm=1e-3 m=1 cm=1e-2 um=1e-6 nm=1e-9 mil=25.4e-6 mils=25.4e-6 in=0.0254"),
  TIME("a time", "s=1 ms=1e-3 us=1e-6 ns=1e-9 sec=1 min=60 h=3600"),
  MASS("a mass", "kg=1 g=1e-3 lb=0.45359237 mg=1e-6 oz=0.028349523125"),
  UNBALANCE(
      "an unbalance",
      "g*mm=1e-6 gmm=1e-6 g*cm=1e-5 kg*m=1 kg*mm=1e-3 g*in=25.4e-6 oz*in="
          + 0.028349523125 * 0.0254),
  VELOCITY("a velocity", "mm/s=1e-3 m/s=1 um/s=1e-6 in/s=0.0254 ips=0.0254"),
  LINEAR_ACCELERATION("an acceleration", "m/s2=1 mm/s2=1e-3 g=9.80665"),
  ANGLE("an angle", "deg=" + Math.PI / 180 + " °=" + Math.PI / 180 + " rad=1"),
  /** In rad/s. Hertz is refused, as it could mean the shaft or the inverter's output. */
  SPEED(
      "a speed",
      "rpm="
          + Speeds.RPM
          + " r/min="
          + Speeds.RPM
          + " krpm="
          + 1000 * Speeds.RPM
          + " rev/s="
          + 2 * Math.PI
          + " rad/s=1"),
  ACCELERATION("an angular acceleration", "rpm/s=" + Speeds.RPM + " rad/s2=1"),
  FREQUENCY(
      "a frequency", "Hz=1 kHz=1e3 MHz=1e6 S/s=1 kS/s=1e3 rpm=" + 1.0 / 60 + " cpm=" + 1.0 / 60),
  STIFFNESS("a stiffness", "N/m=1 kN/m=1e3 N/mm=1e3 kN/mm=1e6 lbf/in=175.126835"),
  DAMPING("a damping", "N*s/m=1 Ns/m=1 kN*s/m=1e3 N*s/mm=1e3 kg/s=1"),
  ROTARY_DAMPING("a rotary damping", "N*m*s=1 Nms=1 N*m*s/rad=1"),
  INERTIA("a moment of inertia", "kg*m2=1 kgm2=1 kg*cm2=1e-4 kg*mm2=1e-6 g*cm2=1e-7"),
  TORQUE("a torque", "N*m=1 Nm=1 mN*m=1e-3"),
  DENSITY("a density", "kg/m3=1 g/cm3=1e3 kg/L=1e3"),
  MASS_FLOW("a mass flow", "kg/s=1 g/s=1e-3 kg/min=" + 1.0 / 60),
  PRESSURE("a pressure", "bar=1e5 mbar=100 Pa=1 kPa=1e3 MPa=1e6 psi=6894.757 atm=101325"),
  PRESSURE_RATE("a rate of pressure", "bar/s=1e5 kPa/s=1e3 psi/s=6894.757"),
  VISCOSITY("a viscosity", "Pa*s=1 Pas=1 mPa*s=1e-3 uPa*s=1e-6 cP=1e-3"),
  FORCE("a force", "N=1 mN=1e-3 kN=1e3 lbf=4.4482216 kip=4448.2216"),
  STRESS("a stress", "MPa=1e6 GPa=1e9 N/mm2=1e6 Pa=1 ksi=6894757.3"),
  LOAD_SCALE("a load cell's scale", "kN/V=1e3 N/V=1 kip/V=4448.2216"),
  STROKE_SCALE("a stroke sensor's scale", "mm/V=1e-3 um/V=1e-6 in/V=0.0254"),
  CYCLES("a count of cycles", "cycles=1 cycle=1 kcycles=1e3"),
  GROWTH_RATE(
      "a growth rate", "nm/cycle=1e-9 um/cycle=1e-6 mm/cycle=1e-3 m/cycle=1 in/cycle=0.0254"),
  VOLTAGE("a voltage", "V=1 mV=1e-3"),
  CURRENT("a current", "mA=1e-3 uA=1e-6"),
  SENSITIVITY(
      "a sensitivity", "V/mm=1e3 V/m=1 mV/um=1e3 mV/mm=1 V/um=1e6 mV/mil=" + 1e-3 / 25.4e-6),
  SHARE("a percentage", "%=0.01");

  private static final Pattern QUANTITY =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(.*)");

  private final String description;
  private final Map<String, Double> units;

  Dimension(String description, String table) {
    this.description = description;
    units = Collections.unmodifiableMap(units(table));
  }

  /**
   * Reads a number and its unit, and gives the value in SI.
   *
   * @throws UnitException with the cause in words, if the text is not a quantity of this kind
   */
  public double parse(String text) {
    Matcher parts =
        QUANTITY.matcher(
            Figures.withDecimalPoint(text.replaceAll("\\h", " ").replace('−', '-').strip()));

    String usual = units.keySet().iterator().next();
    if (!parts.matches()) {
      throw new UnitException(
          "expected " + description + " such as '5 " + usual + "', found '" + text + "'",
          "",
          List.of());
    }
    String written = parts.group(2);
    if (written.isEmpty()) {
      throw new UnitException(
          "'"
              + text
              + "' has no unit; write "
              + description
              + " such as '"
              + parts.group(1)
              + " "
              + usual
              + "'",
          "",
          List.of());
    }
    if (written.matches(",\\d.*")) {
      throw new UnitException(
          "'"
              + text
              + "' has a comma that may separate thousands; use a decimal point, or leave it out",
          "",
          List.of());
    }
    Double factor = factorOf(written);
    if (factor == null) {
      throw new UnitException(wrongUnit(written), normalised(written), List.copyOf(units.keySet()));
    }
    double value = Double.parseDouble(parts.group(1)) * factor;
    if (!Double.isFinite(value)) {
      throw new UnitException("'" + text + "' is too large", "", List.of());
    }
    return value;
  }

  public boolean hasUnit(String written) {
    return !written.isBlank() && factorOf(written) != null;
  }

  private String wrongUnit(String written) {
    for (Dimension other : values()) {
      if (other.factorOf(written) != null) {
        return "'"
            + written
            + "' measures "
            + other.description
            + ", but this needs "
            + description;
      }
    }
    return "unknown unit '" + written + "' for " + description;
  }

  private @Nullable Double factorOf(String written) {
    String unit = normalised(written);
    for (Map.Entry<String, Double> known : units.entrySet()) {
      // Case is forgiven (RPM, hz), except where it tells milli from mega.
      boolean otherPrefix =
          known.getKey().equalsIgnoreCase(unit)
              && known.getKey().matches("[mM][A-Z].*")
              && unit.charAt(0) != known.getKey().charAt(0);
      if (known.getKey().equalsIgnoreCase(unit) && !otherPrefix) {
        return known.getValue();
      }
    }
    return null;
  }

  private static Map<String, Double> units(String table) {
    Map<String, Double> units = new LinkedHashMap<>();
    for (String entry : table.split(" ", -1)) {
      int equals = entry.indexOf('=');
      units.put(entry.substring(0, equals), Double.parseDouble(entry.substring(equals + 1)));
    }
    return units;
  }

  private static String normalised(String unit) {
    return unit.replaceAll("\\s*/\\s*", "/")
        .replaceAll("[\\s·⋅*]+", "*")
        .replace("^", "")
        .replace("㎛", "um")
        .replace("㎜", "mm")
        .replace("㎏", "kg")
        .replace("㎐", "Hz")
        .replace('Μ', 'u')
        .replace('²', '2')
        .replace('³', '3')
        .replaceAll("[µμ]", "u");
  }
}
