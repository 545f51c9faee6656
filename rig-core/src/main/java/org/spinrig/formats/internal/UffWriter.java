package org.spinrig.formats.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.units.internal.VibrationUnit;

/** One dataset 58 in text for each channel. Single precision there has too few digits for a gap. */
final class UffWriter {
  private static final int PER_LINE = 4;
  private static final List<Integer> DATA_TYPES = List.of(8, 11, 12);

  static final String SIMULATED = "Spinrig, SIMULATED";

  private UffWriter() {}

  static void write(List<Trace> traces, boolean simulated, OutputStream out) throws IOException {
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      long count = trace.samples().count();
      String axis = "%10d    0    0    0 %-20s %-20s\n";
      out.write(
          String.format(
                  Locale.ROOT,
                  "    -1\n"
                      + "    58\n"
                      + "%s\n"
                      + "%s\n"
                      + "NONE\n"
                      + "NONE\n"
                      + "NONE\n"
                      + "    1%10d    0         0 NONE      %10d   0 NONE               0   0\n"
                      + "         4%10d         1%13.6E%13.6E%13.6E\n"
                      + axis.repeat(4),
                  field(trace.name(), 80),
                  simulated ? SIMULATED : "Spinrig",
                  i + 1,
                  i + 1,
                  count,
                  trace.timing().start(),
                  1 / trace.timing().rate(),
                  0.0,
                  17,
                  "Time",
                  "s",
                  VibrationUnit.named(trace.unit())
                      .map(unit -> DATA_TYPES.get(unit.derivative()))
                      .orElse(1),
                  "NONE",
                  field(trace.unit(), 20),
                  0,
                  "NONE",
                  "NONE",
                  0,
                  "NONE",
                  "NONE")
              .getBytes(UTF_8));
      DoubleSupplier values = trace.samples().reader();
      for (long n = 1; n <= count; n++) {
        out.write(number(values.getAsDouble()).getBytes(US_ASCII));
        if (n % PER_LINE == 0 || n == count) {
          out.write('\n');
        }
      }
      out.write("    -1\n".getBytes(US_ASCII));
    }
  }

  /** E20.12, without the cost of a formatter. */
  private static String number(double value) {
    String text = "NaN";
    if (Double.isFinite(value)) {
      int exponent = Math.abs(value) < 1e-99 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
      String digits = String.valueOf(Math.round(Math.abs(value) / Math.pow(10, exponent) * 1e12));
      exponent += digits.length() < 2 ? 0 : digits.length() - 13;
      digits = (digits + "000000000000").substring(0, 13);
      text =
          (value < 0 ? "-" : "")
              + digits.charAt(0)
              + "."
              + digits.substring(1)
              + (exponent < 0 ? "E-" : "E+")
              + (Math.abs(exponent) < 10 ? "0" : "")
              + Math.abs(exponent);
    }
    return " ".repeat(20 - text.length()) + text;
  }

  /** A line that reads -1 would end the dataset. */
  private static String field(String text, int width) {
    String line = text.replaceAll("\\p{Cc}", " ").strip().replaceAll("^-1$", "(-1)");
    return line.isEmpty() ? "NONE" : line.substring(0, Math.min(width, line.length()));
  }
}
