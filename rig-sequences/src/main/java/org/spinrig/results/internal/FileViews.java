package org.spinrig.results.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.spinrig.datafiles.internal.Census;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.json.internal.Json;
import org.spinrig.units.internal.Figures;

/** What {@code rig info} shows of a file. */
public record FileViews(DataFile file, List<Census> census) {
  public FileViews(DataFile file) {
    this(file, Census.of(file.traces()));
  }

  public List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>(file.warnings());
    if (!file.others().isEmpty()) {
      warnings.add(
          (file.traces().isEmpty() ? "There is no time record: " : "Not time records: ")
              + file.othersText()
              + ".");
    }
    file.traces().stream()
        .map(Trace::timing)
        .filter(timing -> !timing.remark().isEmpty() && !timing.equals(Timing.UNKNOWN))
        .limit(1)
        .forEach(timing -> warnings.add("In this file " + timing.remark() + "."));
    return List.copyOf(warnings);
  }

  public ObjectNode json() {
    ObjectNode json = Json.object().put("format", 1).put("file_format", file.format());
    ArrayNode channels = json.putArray("channels");
    List<Trace> traces = file.traces();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      channels
          .addObject()
          .put("name", trace.name())
          .put("group", trace.group().isEmpty() ? null : trace.group())
          .put("unit", trace.unit())
          .put("samples", trace.samples().count())
          .put("lost", census.get(i).missing())
          .put("rate_hz", trace.timing().rate())
          .put("start_s", trace.timing().isKnown() ? trace.timing().start() : Double.NaN)
          .put("first", census.get(i).first())
          .put("last", census.get(i).last());
    }
    json.set("other", Json.tree(file.others()));
    return json.set("warnings", Json.tree(warnings()));
  }

  public Table table() {
    List<Trace> traces = file.traces();
    boolean grouped = traces.stream().map(Trace::group).distinct().count() > 1;
    return new Table(
        "Channels",
        List.of("No.", "Channel", "Unit", "Samples", "Missing", "Rate", "First", "Last"),
        IntStream.range(0, traces.size())
            .mapToObj(
                i -> {
                  Trace trace = traces.get(i);
                  return List.of(
                      String.valueOf(i + 1),
                      (grouped && !trace.group().isEmpty() ? trace.group() + "/" : "")
                          + trace.name(),
                      trace.unit(),
                      String.valueOf(trace.samples().count()),
                      String.valueOf(census.get(i).missing()),
                      Figures.of(trace.timing().rate(), "Hz"),
                      Figures.of(census.get(i).first()),
                      Figures.of(census.get(i).last()));
                })
            .toList());
  }
}
