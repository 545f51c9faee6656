package org.spinrig.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Section;
import org.spinrig.models.internal.Model;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.models.internal.Prediction;
import org.spinrig.report.internal.Reports;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.ResultJson;
import org.spinrig.results.internal.Tables;
import org.spinrig.runs.internal.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "Show what a model predicts.")
final class PredictCommand implements Callable<Integer> {
  @Parameters(paramLabel = "MODEL", description = "The model file.")
  private Path path = Path.of("");

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a parameter.")
  private List<String> changes = new ArrayList<>();

  @Option(names = "--sensitivity", description = "Rank what moves the whirl threshold.")
  private boolean sensitivity;

  @Option(names = "--out", paramLabel = "DIR", description = "Write plots into this new folder.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    ModelFile file = ModelFile.read(path).with(Section.ofOption("--set", changes));
    Model model = file.model();
    Prediction prediction = model.predict();
    if (sensitivity) {
      prediction =
          prediction.with(
              model
                  .sensitivity()
                  .orElseThrow(
                      () ->
                          Place.of("--sensitivity")
                              .error(
                                  "this ranks what moves a whirl threshold, and a "
                                      + file.kind().name()
                                      + " has none")));
    }
    if (out != null) {
      RunFolder.requireVacant(out);
      Reports.write(
          prediction,
          file.name() + (changes.isEmpty() ? "" : ", with " + String.join(", ", changes)),
          out);
      Terminal.warn("Report: " + out.resolve("report.html"));
    }
    if (json) {
      Terminal.json(ResultJson.of(prediction));
    } else {
      Terminal.OUT.print(Tables.prediction(prediction).text());
    }
    return ExitCodes.PASS;
  }
}
