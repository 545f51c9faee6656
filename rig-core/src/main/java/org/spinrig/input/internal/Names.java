package org.spinrig.input.internal;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Help with a name that matched nothing. */
public final class Names {
  private Names() {}

  /** The valid name that this is, or else the only one that differs from it just in letter case. */
  public static Optional<String> match(String name, Collection<String> valid) {
    if (valid.contains(name)) {
      return Optional.of(name);
    }
    List<String> alike = valid.stream().filter(name::equalsIgnoreCase).distinct().toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  public static String unknown(String kind, String name, Collection<String> valid) {
    return "unknown " + kind + " '" + name + "'" + advice(name, valid);
  }

  /** The nearest valid name and the others, worded to follow a cause. */
  public static String advice(String name, Collection<String> valid) {
    if (valid.isEmpty()) {
      return "; there are none here";
    }
    String nearest = Collections.min(valid, Comparator.comparingInt(each -> distance(name, each)));
    String all = valid.size() > 1 ? " (valid: " + String.join(", ", valid) + ")" : "";
    return "; did you mean '" + nearest + "'?" + all;
  }

  /** Edit distance, ignoring case, with a swap of neighbours counted as one slip. */
  private static int distance(String written, String valid) {
    String a = written.substring(0, Math.min(written.length(), 80)).toLowerCase(Locale.ROOT);
    String b = valid.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        cost[i][j] =
            Math.min(cost[i - 1][j - 1] + change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
