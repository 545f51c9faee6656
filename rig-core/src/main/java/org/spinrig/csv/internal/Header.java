package org.spinrig.csv.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's heading, split into a name and a unit: {@code gap_um}, {@code gap (mm)}, {@code gap
 * [V]}.
 */
record Header(String text, String name, String unit) {
  private static final Pattern BRACKETED = Pattern.compile("(.+?)\\s*[(\\[]([^()\\[\\]]+)[)\\]]");
  private static final Pattern SUFFIXED =
      Pattern.compile("(?i)(.+)[_ ](um|µm|μm|mm|m|mils?|in|v|mv|g|counts|s|ms|us|rpm|hz|deg|rad)");

  static Header of(String written) {
    String text = written.strip();
    for (Pattern form : List.of(BRACKETED, SUFFIXED)) {
      Matcher parts = form.matcher(text);
      if (parts.matches()) {
        return new Header(text, parts.group(1), parts.group(2).strip().replaceAll("[µμ]", "u"));
      }
    }
    return new Header(text, text, "");
  }

  boolean nameMatches(String pattern) {
    return name.matches("(?i)" + pattern);
  }

  boolean isTime() {
    return nameMatches("t|time|seconds|timestamp");
  }

  boolean isSpeed() {
    return nameMatches("rpm|speed") || unit.equalsIgnoreCase("rpm");
  }
}
