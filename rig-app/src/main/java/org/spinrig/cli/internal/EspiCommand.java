package org.spinrig.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spinrig.espi.internal.EspiJob;
import org.spinrig.espi.internal.PlasticZone;
import org.spinrig.espi.internal.StrainMap;
import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.ScratchFolder;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.report.internal.ZoneReport;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.speckle.internal.SpeckleCamera;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "espi",
    description = "Find strain and the plastic zone from speckle frames or a strain map.",
    sortOptions = false)
final class EspiCommand implements Callable<Integer> {
  @Parameters(paramLabel = "JOB", description = "The job file.")
  private Path path = Path.of("");

  @Option(names = "--out", paramLabel = "DIR", description = "Write a report into this new folder.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Option(
      names = "--sim",
      description = "Render the frames in place of reading them. --out keeps them.")
  private boolean simulated;

  @Option(
      names = "--sim-set",
      paramLabel = "KEY=VALUE",
      description = "Change the simulated specimen.")
  private List<String> changes = new ArrayList<>();

  @Option(names = "--sim-seed", paramLabel = "N", description = "Seed of the speckle (default: 1).")
  private @Nullable Long seed;

  @Mixin private TextFlags text = new TextFlags();

  @Override
  public Integer call() {
    if (!simulated && (seed != null || !changes.isEmpty())) {
      throw Place.of("--sim").error("missing, though another --sim option is given");
    }
    if (out != null) {
      RunFolder.requireVacant(out);
    }
    EspiJob job = EspiJob.read(path);
    ZoneReport report = simulated ? simulate(job) : measure(job, Double.NaN);
    report.warnings().forEach(warning -> Terminal.warn("warning: " + warning));
    if (out != null) {
      report.write(out);
      Terminal.warn("Report: " + out.resolve("report.html"));
    }
    Terminal.show(json ? Terminal.ERR : Terminal.OUT, report.table());
    if (json) {
      Terminal.json(report.json());
    }
    return report.zone().doubt().isEmpty() ? ExitCodes.PASS : ExitCodes.INCONCLUSIVE;
  }

  private ZoneReport simulate(EspiJob job) {
    FatigueModel specimen =
        (FatigueModel) job.modelFile().with(Section.ofOption("--sim-set", changes)).model();
    double truth = specimen.law().zone(job.load(), job.crack());
    try (ScratchFolder scratch = ScratchFolder.create("spinrig-frames")) {
      return measure(
          SpeckleCamera.render(
              job,
              truth,
              Objects.requireNonNullElse(seed, 1L),
              out != null ? out.resolve("frames") : scratch.path()),
          truth);
    } catch (IOException e) {
      throw Place.of(out != null ? out : System.getProperty("java.io.tmpdir"))
          .error("cannot write the frames: " + TextFiles.cause(e));
    }
  }

  private ZoneReport measure(EspiJob job, double truth) {
    StrainMap map = job.map(text.options());
    PlasticZone zone = PlasticZone.of(map, job.yieldStrain());
    boolean coarse = zone.size() < 4 * map.window() * map.view().pitchX();
    return new ZoneReport(
        job,
        map,
        zone,
        truth,
        coarse
            ? List.of("The zone spans few points, so smoothing biases it. Magnify the tip.")
            : List.of());
  }
}
