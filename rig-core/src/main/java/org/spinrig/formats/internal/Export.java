package org.spinrig.formats.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.spinrig.csv.internal.Header;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;

/** The formats that channels can be written in. All are given channels of one rate and length. */
public enum Export {
  CSV,
  WAV,
  UFF,
  MAT;

  /** The file appears whole or not at all, and never in place of another. */
  public void write(List<Trace> traces, boolean simulated, Path path) {
    if (Files.exists(path)) {
      throw Place.of(path).error("exists already, and is never overwritten; choose a new name");
    }
    Path draft =
        path.resolveSibling(path.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    try {
      Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), 1 << 16)) {
        switch (this) {
          case CSV -> csv(traces, out);
          case WAV -> WavWriter.write(traces, simulated, out);
          case UFF -> UffWriter.write(traces, simulated, out);
          case MAT -> MatWriter.write(traces, simulated, out);
        }
      }
      Files.move(draft, path);
    } catch (IOException e) {
      throw Place.of(path).error("cannot write it: " + TextFiles.cause(e));
    } catch (UncheckedIOException e) {
      throw Place.of(path).error("cannot write it: " + e.getMessage());
    } finally {
      draft.toFile().delete();
    }
  }

  private static void csv(List<Trace> traces, OutputStream bytes) throws IOException {
    List<String> cells = new ArrayList<>(List.of("time_s"));
    traces.forEach(trace -> cells.add(Header.written(trace.name(), trace.unit())));
    // Without the mark, Excel takes UTF-8 for the local code page.
    bytes.write(
        (US_ASCII.newEncoder().canEncode(cells.toString()) ? "" : "\uFEFF").getBytes(UTF_8));
    Timing timing = traces.get(0).timing();
    int decimals = Math.max(0, (int) Math.ceil(Math.log10(timing.rate())) + 4);
    List<DoubleSupplier> readers = traces.stream().map(trace -> trace.samples().reader()).toList();
    try (CsvWriter out =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .build(new OutputStreamWriter(bytes, UTF_8))) {
      out.writeRecord(cells);
      for (long row = 0; row < traces.get(0).samples().count(); row++) {
        cells.set(
            0,
            new BigDecimal(timing.start() + (double) row / timing.rate())
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString());
        for (int i = 0; i < readers.size(); i++) {
          double value = readers.get(i).getAsDouble();
          cells.set(
              i + 1,
              !Double.isFinite(value)
                  ? ""
                  : (float) value == value
                      ? Float.toString((float) value)
                      : Double.toString(value));
        }
        out.writeRecord(cells);
      }
    }
  }
}
