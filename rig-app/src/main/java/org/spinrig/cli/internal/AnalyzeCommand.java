package org.spinrig.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinrig.csv.internal.CsvTable;
import org.spinrig.csv.internal.VectorReader;
import org.spinrig.csv.internal.WaveformCsv;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.input.internal.Place;
import org.spinrig.report.internal.Reports;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.results.internal.ResultJson;
import org.spinrig.results.internal.Tables;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.units.internal.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyze",
    description = "Analyse a stored run, or a CSV of waveforms or 1X vectors.")
final class AnalyzeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE|RUN", description = "A CSV file or a run folder.")
  private Path path = Path.of("");

  @Option(
      names = "--keyphasor",
      paramLabel = "CHANNEL",
      description = "The once-a-turn channel: its header, its name, or its number from 1.")
  private @Nullable String keyphasor;

  @Option(names = "--rate", paramLabel = "RATE", description = "The sample rate, such as '5 kHz'.")
  private @Nullable String rate;

  @Option(
      names = "--phase",
      paramLabel = "lag|lead",
      description = "What a table's phases are (default: lag). Results are always lags.")
  private String phase = "lag";

  @Option(names = "--out", paramLabel = "DIR", description = "Write a report into this new folder.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    boolean lead =
        Options.value("--phase", phase).choice("phase", List.of("lag", "lead")).equals("lead");
    if (out != null) {
      RunFolder.requireVacant(out);
    }
    int code = Files.isDirectory(path) ? analyzeRun(lead) : analyzeFile(lead);
    if (out != null) {
      Terminal.warn("Report: " + out.resolve("report.html"));
    }
    return code;
  }

  private int analyzeRun(boolean lead) {
    if (keyphasor != null || rate != null || lead) {
      throw Place.of(path)
          .error("a run knows its own keyphasor, rate and phase; leave those options out");
    }
    JudgedRun run = JudgedRun.of(new RunFolder(path));
    if (out != null) {
      Reports.write(run, out);
    }
    Terminal.show(run, json);
    return run.exitCode();
  }

  private int analyzeFile(boolean lead) {
    if (path.toString().endsWith(".tdms")) {
      throw Place.of(path).error("to analyse a run's recording, give its folder");
    }
    CsvTable table = new CsvTable(path);
    Findings findings =
        keyphasor == null && VectorReader.fits(table)
            ? Findings.of(VectorReader.read(table, lead))
            : Findings.of(waveforms(table, lead), path.toString());
    if (out != null) {
      Reports.write(findings, String.valueOf(path.getFileName()), out);
    }
    findings.warnings().forEach(warning -> Terminal.warn("warning: " + warning));
    if (json) {
      Terminal.json(ResultJson.of(findings));
    } else {
      Stream.of(
              Tables.speed(findings),
              Tables.channels(findings),
              Tables.whirls(findings),
              Tables.resonances(findings))
          .forEach(each -> Terminal.show(Terminal.OUT, each));
      if (findings.resonances().isEmpty()) {
        Terminal.OUT.println("No resonance found.");
      }
    }
    return ExitCodes.PASS;
  }

  private WaveformCsv waveforms(CsvTable table, boolean lead) {
    if (lead) {
      Terminal.warn(
          "warning: --phase is for tables of vectors; the phases found in waveforms are lags");
    }
    OptionalDouble stated =
        rate == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(Options.value("--rate", rate).positive(Dimension.FREQUENCY));
    return new WaveformCsv(
        table,
        Optional.ofNullable(keyphasor).map(name -> Options.value("--keyphasor", name)),
        stated);
  }
}
