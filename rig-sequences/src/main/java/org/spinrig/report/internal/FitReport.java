package org.spinrig.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.spinrig.diagnosis.internal.SpecimenFit;
import org.spinrig.fitting.internal.Identified;
import org.spinrig.input.internal.Value;
import org.spinrig.json.internal.Json;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.results.internal.FitViews;
import org.spinrig.results.internal.Table;
import org.spinrig.units.internal.Figures;

/**
 * What {@code rig fit} found.
 *
 * @param specimens those of a table of crack lengths; {@code fit} is then that of the one with the
 *     median growth rate
 */
public record FitReport(
    ModelFile model,
    String source,
    boolean simulated,
    Identified fit,
    List<SpecimenFit> specimens,
    List<String> warnings) {

  private double medianError() {
    return Math.abs(SpecimenFit.median(specimens, each -> Math.abs(each.error())).error());
  }

  public ObjectNode json() {
    ObjectNode json =
        Json.object().put("format", 1).put("simulated", simulated).setAll(FitViews.json(fit));
    if (!specimens.isEmpty()) {
      json.put("median_cycles_error", medianError())
          .putArray("specimens")
          .addAll(
              specimens.stream()
                  .map(
                      each ->
                          Json.object()
                              .put("name", each.name())
                              .put("cycles", each.cycles())
                              .put("fitted_cycles", each.fittedCycles())
                              .<ObjectNode>setAll(FitViews.json(each.fit())))
                  .toList());
    }
    return json.set("warnings", Json.tree(warnings));
  }

  public List<Table> tables() {
    List<Table> tables = new ArrayList<>();
    if (specimens.size() > 1) {
      tables.add(
          new Table(
              "Specimens",
              List.of("Specimen", "paris_c", "paris_m", "Cycles", "Fitted", "Error"),
              specimens.stream()
                  .map(
                      each ->
                          List.of(
                              each.name(),
                              Figures.compact(each.growth().law().parisC()),
                              Figures.of(each.growth().law().parisM()),
                              Figures.fixed(each.cycles(), 0),
                              Figures.fixed(each.fittedCycles(), 0),
                              Figures.fixed(100 * each.error(), 1) + " %"))
                  .toList()));
      tables.add(
          new Table(
              "All specimens",
              List.of(),
              List.of(
                  List.of("Median error in cycles", Figures.fixed(100 * medianError(), 2) + " %"),
                  List.of("Shown below", "the specimen of median growth rate"))));
    }
    tables.add(FitViews.table(fit));
    tables.add(FitViews.findings(fit));
    return tables;
  }

  public void write(Path folder) {
    Reports.put(folder, "result.json", Json.write(json(), true) + "\n");
    if (fit.explained()) {
      Reports.put(folder, "model.yaml", calibrated());
    }
    specimens.stream()
        .filter(each -> each.fit().equals(fit))
        .forEach(each -> CrackReport.putRates(folder, each.points(), each.growth()));
    Reports.put(
        folder,
        "report.html",
        new Page(
                "Fit of " + model.name() + " to " + source,
                "",
                "",
                simulated,
                warnings,
                tables(),
                fit.charts().get())
            .html());
  }

  private String calibrated() {
    Map<String, JsonNode> keys = new LinkedHashMap<>();
    keys.put("kind", Json.tree(model.kind().name()));
    keys.put(
        "name",
        Json.tree(model.name() + ", calibrated on " + source + (simulated ? " (simulated)" : "")));
    model.parameters().values().forEach(value -> keys.put(value.key(), tree(value)));
    for (Identified.Parameter each : fit.parameters()) {
      // A unit that depends on another constant is not typed in a model file.
      String unit = each.unit().endsWith("/cycle") ? "" : each.unit();
      keys.put(
          each.key(),
          Json.tree((String.format(Locale.ROOT, "%.6g ", each.value()) + unit).strip()));
    }
    return keys.entrySet().stream()
        .map(
            key ->
                key.getKey()
                    + ": "
                    + Json.write(key.getValue(), false)
                        .replaceFirst("^\"(\\w[\\w .*/+-]*)\"$", "$1"))
        .collect(Collectors.joining("\n", "format: 1\n", "\n"));
  }

  private static JsonNode tree(Value value) {
    if (value.isSection()) {
      ObjectNode section = Json.object();
      value.section().values().forEach(each -> section.set(each.key(), tree(each)));
      return section;
    }
    return Json.tree(
        value.isText() ? value.text() : value.list().stream().map(FitReport::tree).toList());
  }
}
