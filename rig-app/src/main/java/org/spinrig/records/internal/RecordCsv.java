package org.spinrig.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.spinrig.csv.internal.VectorCsv;

/** The history for a spreadsheet: a row for each check, or one for a run that has none. */
public final class RecordCsv {
  private RecordCsv() {}

  public static void write(Records records, RunQuery search, int most, OutputStream to)
      throws IOException {
    Writer text = new OutputStreamWriter(to, UTF_8);
    // Without the mark, Excel reads UTF-8 as the local code page.
    text.write('\uFEFF');
    CsvWriter out = CsvWriter.builder().build(text);
    out.writeRecord(
        "id",
        "started",
        "sequence",
        "serial",
        "operator",
        "station",
        "stand",
        "software",
        "verdict",
        "reason",
        "simulated",
        "safe_state_confirmed",
        "folder",
        "recording_sha256",
        "check",
        "check_verdict",
        "measured",
        "uncertainty",
        "low",
        "high",
        "unit");
    records.forEach(
        search,
        most,
        record -> {
          RunRecord.Summary run = record.summary();
          List<String> own =
              Stream.of(
                      run.id(),
                      run.started(),
                      run.sequence(),
                      run.serial(),
                      run.operator(),
                      run.station(),
                      run.stand(),
                      run.software(),
                      run.verdict(),
                      run.reason(),
                      String.valueOf(run.simulated()),
                      String.valueOf(run.safe()),
                      run.folder(),
                      record.hashes().getOrDefault("recording.tdms", ""))
                  .map(VectorCsv::asText)
                  .toList();
          (record.checks().isEmpty()
                  ? List.of(Collections.nCopies(7, ""))
                  : record.checks().stream().map(RecordCsv::cells).toList())
              .forEach(
                  check -> out.writeRecord(Stream.concat(own.stream(), check.stream()).toList()));
        });
    out.flush();
  }

  private static List<String> cells(RunRecord.Measured check) {
    return List.of(
        VectorCsv.asText(check.name()),
        VectorCsv.asText(check.verdict()),
        cell(check.measured()),
        cell(check.uncertainty()),
        cell(check.low()),
        cell(check.high()),
        VectorCsv.asText(check.unit()));
  }

  private static String cell(double figure) {
    return Double.isNaN(figure) ? "" : String.valueOf(figure);
  }
}
