package org.spinrig.csv.internal;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a column of timestamps into seconds from the first. Only the time of day is used, so it
 * does not matter whether 01/02 is in January or February.
 */
final class Clock {
  private static final double DAY = 86_400;
  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)(?<date>\\d{1,4}[-/.년] ?\\w{1,9}[-/.월]"
              + " ?\\d{1,4}[.일]?)?[T_,\\h]*(?<korean>오전|오후)?\\h*"
              + "(?:(?<hour>\\d{1,2}):)?(?<minute>\\d{1,2}):(?<second>\\d{2}(?:[.,]\\d+)?)\\h*(?<half>[ap]m)?\\h*(?:Z|UTC|(?<zone>[-+]\\d{2}):?(?<zoneMinutes>\\d{2})?)?");

  private double first = Double.NaN;
  private double last;
  private double carried;
  private String date = "";

  static boolean isStamp(String cell) {
    return STAMP.matcher(cell).matches();
  }

  /** Throws {@link IllegalArgumentException} with the cause. */
  double seconds(String cell) {
    Matcher parts = STAMP.matcher(cell);
    if (!parts.matches()) {
      throw new IllegalArgumentException("expected a time of day, found '" + cell + "'");
    }
    String half =
        Objects.toString(parts.group("half"), Objects.toString(parts.group("korean"), ""));
    double hour =
        half.isEmpty()
            ? number(parts, "hour")
            : number(parts, "hour") % 12 + (half.matches("(?i)pm|오후") ? 12 : 0);
    double local = 3600 * hour + 60 * number(parts, "minute") + number(parts, "second");
    double period = parts.group("hour") == null && parts.group("date") == null ? 3600 : DAY;
    if (parts.group("hour") == null && parts.group("date") != null) {
      // After a date, two fields are hours and minutes.
      local *= 60;
    }
    boolean wrapped = local < last - period / 2;
    String today = Objects.toString(parts.group("date"), "");
    if (!Double.isNaN(first) && !today.equals(date) && !wrapped) {
      throw new IllegalArgumentException(
          "the date leaps from " + date + " to " + today + "; split the file there");
    }
    carried += wrapped ? period : 0;
    date = today;
    last = local;
    double now =
        carried
            + local
            - 3600 * number(parts, "zone")
            - Math.copySign(60 * number(parts, "zoneMinutes"), number(parts, "zone"));
    first = Double.isNaN(first) ? Math.floor(now) : first;
    return now - first;
  }

  private static double number(Matcher parts, String name) {
    return Double.parseDouble(Objects.toString(parts.group(name), "0").replace(',', '.'));
  }
}
