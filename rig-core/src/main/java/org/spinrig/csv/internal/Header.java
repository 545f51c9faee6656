package org.spinrig.csv.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinrig.units.internal.Dimension;

/**
 * A column's heading, split into a name and a unit: {@code gap_um}, {@code gap (mm)}, {@code gap
 * [V]}, {@code gap / mm}.
 */
public record Header(String text, String name, String unit) {
  private static final String UNITS =
      "[uµμ]m|㎛|mm|m|mils?|in|v|mv|g|counts|s|sec|ms|[uµμ]s|ns|rpm|k?hz|deg|°|rad|mm/s|in/s|m/s|m/s\\^?[2²]|rad/s|ips";
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?)[\\s_]*[(\\[]([^()\\[\\]]+)[)\\]]");
  private static final Pattern SUFFIXED =
      Pattern.compile("(?iu)(.+?)(?:[_ ]| / | in )(" + UNITS + ")");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[(\\[].*[)\\]]|volts?|seconds?|sequence|degrees?|microns?|1/min|r/min|min|ma|a|n|pa|bar|%|-|"
              + UNITS);

  public static Header of(String written) {
    String text = written.replaceAll("\\h+|\\R", " ").strip().replaceFirst("^'(?=[=+\\-@])", "");
    for (Pattern form : List.of(BRACKETED, SUFFIXED)) {
      Matcher parts = form.matcher(text);
      if (text.length() < 300 && parts.matches()) {
        return new Header(text, parts.group(1), tidy(parts.group(2)));
      }
    }
    return new Header(text, text, "");
  }

  /**
   * A heading that reads back as this name and unit, and that no spreadsheet takes for a formula.
   */
  public static String written(String name, String unit) {
    Header suffixed = of(name + "_" + unit);
    return VectorCsv.asText(
        unit.isEmpty()
            ? name
            : suffixed.name.equals(name) && suffixed.unit.equals(unit)
                ? name + "_" + unit
                : name + " [" + unit + "]");
  }

  static boolean isUnit(String cell) {
    return UNIT.matcher(cell.strip()).matches();
  }

  /** With the unit from a row of its own. */
  Header withUnit(String cell) {
    String given = tidy(cell.strip().replaceAll("^[(\\[]|[)\\]]$", ""));
    return given.isEmpty() || given.equals("-")
        ? this
        : new Header(text, unit.equalsIgnoreCase(given) ? name : text, given);
  }

  private static String tidy(String unit) {
    return unit.strip()
        .replaceAll("[µμΜ]", "u")
        .replaceAll("(?i)^(㎛|microns?|um)$", "um")
        .replaceAll("(?i)^(volts?|v)$", "V")
        .replaceAll("(?i)^sec(onds?)?$", "s");
  }

  public boolean nameMatches(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
        .matcher(name)
        .matches();
  }

  public boolean isTime() {
    return nameMatches(
        "t|tout|(elapsed|relative|rel\\.?|date)?[ _/]?time|elapsed|sec|seconds?|time["
            + " _]?stamp|zeit|temps|tiempo|tempo|시간|시각");
  }

  /**
   * The size of its unit of time. With none it is taken as seconds; with one of another kind it is
   * NaN.
   */
  public double seconds() {
    return unit.isEmpty()
        ? 1
        : Dimension.TIME.hasUnit(unit) ? Dimension.TIME.parse("1 " + unit) : Double.NaN;
  }

  public boolean isSpeed() {
    return nameMatches("rpm|(shaft|rotor)?[ _]?speed|drehzahl|회전수|회전속도")
        || unit.matches("(?i)rpm|r/min|1/min");
  }

  /** The size in rad/s of its unit of speed, or NaN if it has none. */
  public double speedUnit() {
    String written =
        (unit.isEmpty() ? name : unit)
            .replaceAll("(?i)^1/min$", "rpm")
            .replaceAll("(?i)^hz$", "rev/s");
    return Dimension.SPEED.hasUnit(written) ? Dimension.SPEED.parse("1 " + written) : Double.NaN;
  }
}
