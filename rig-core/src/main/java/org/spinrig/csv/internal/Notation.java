package org.spinrig.csv.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How a file writes its numbers.
 *
 * @param grouped whether the other mark, alone before three digits, separates thousands
 */
public record Notation(char decimal, boolean grouped) {
  private static final Pattern MISSING =
      Pattern.compile("(?i)|[-+]?(nan|inf|infinity)|#?n/?a|null|none|-+|–|—");
  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", "\\.");
  private static final Pattern EITHER_WAY = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static Pattern form(String decimal, String group) {
    return Pattern.compile(
        "[-+−]?(([1-9]\\d{0,2}(["
            + group
            + "\\h'’]\\d{3}){1,6}|\\d+)("
            + decimal
            + "\\d*)?|"
            + decimal
            + "\\d+)([eE][-+−]?\\d+)?");
  }

  /**
   * From cells that can be read in only one way. Empty if commas are all that there is, and none
   * can.
   */
  static Optional<Notation> of(List<String> cells, char separator) {
    List<String> marked =
        cells.stream()
            .map(String::strip)
            .filter(cell -> looksLikeNumber(cell) && (cell.contains(",") || cell.contains(".")))
            .toList();
    List<String> clear =
        marked.stream().filter(cell -> !EITHER_WAY.matcher(cell).matches()).toList();
    long commas = clear.stream().filter(cell -> !WITH_POINT.matcher(cell).matches()).count();
    if (clear.isEmpty()) {
      return marked.stream().anyMatch(cell -> cell.contains(","))
          ? Optional.empty()
          : Optional.of(new Notation(marked.isEmpty() && separator == ';' ? ',' : '.', false));
    }
    boolean comma = 2 * commas > clear.size();
    return Optional.of(
        new Notation(
            comma ? ',' : '.',
            clear.stream()
                .anyMatch(
                    cell ->
                        cell.contains(comma ? "." : ",")
                            && (comma ? WITH_COMMA : WITH_POINT).matcher(cell).matches())));
  }

  static boolean looksLikeNumber(String cell) {
    String text = signFirst(cell);
    return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
  }

  /** Spreadsheets and ledgers may write a negative number as (1.5) or 1.5-. */
  private static String signFirst(String cell) {
    return cell.endsWith(")") || cell.endsWith("-")
        ? cell.replaceFirst("^\\((\\d.*)\\)$|^(\\d.*)-$", "-$1$2")
        : cell;
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** A missing value counts as one. */
  public boolean isNumber(String cell) {
    try {
      parse(cell);
      return true;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  /** NaN for a missing value. Throws {@link NumberFormatException} for anything else. */
  public double parse(String cell) {
    String text = cell.strip();
    boolean plain = !text.isEmpty() && !text.endsWith("-");
    for (int i = 0; i < text.length() && plain; i++) {
      char letter = text.charAt(i);
      plain =
          (letter >= '0' && letter <= '9')
              || letter == decimal
              || letter == '-'
              || letter == '+'
              || letter == 'e'
              || letter == 'E';
    }
    if (!plain) {
      text = signFirst(text.replaceAll("^\\h+|\\h+$", ""));
      if (isMissing(text)) {
        return Double.NaN;
      }
      boolean doubtful =
          !grouped && EITHER_WAY.matcher(text).matches() && text.indexOf(decimal) < 0;
      if (doubtful || !(decimal == ',' ? WITH_COMMA : WITH_POINT).matcher(text).matches()) {
        throw new NumberFormatException(text);
      }
      text = text.replace('−', '-').replaceAll("[^-+eE\\d" + decimal + "]", "");
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    // Oscilloscopes write 9.9e37 for a sample that is out of range.
    return Math.abs(value) < 9e37 ? value : Double.NaN;
  }
}
