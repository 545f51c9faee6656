package org.spinrig.console.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.spinrig.bench.internal.Desk;
import org.spinrig.bench.internal.Margins;
import org.spinrig.bench.internal.State;
import org.spinrig.bench.internal.TestRun;
import org.spinrig.json.internal.Json;
import org.spinrig.live.internal.Monitor;
import org.spinrig.sequencer.internal.Progress;
import org.spinrig.sequencer.internal.Sequencer;
import org.spinrig.units.internal.Speeds;

/** The stand as the page shows it. However many look, the charts are drawn only so often. */
final class LiveView {
  private static final long FRAME_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

  private final Desk desk;
  private JsonNode charts = Json.object();
  private String chartsOf = "";
  private long drawnAt;

  LiveView(Desk desk) {
    this.desk = desk;
  }

  ObjectNode json(boolean withCharts) {
    // Read first: a start is then refused if anything that follows is already out of date.
    String turn = desk.turn();
    State state = desk.state();
    ObjectNode json =
        Json.object()
            .put("state", state.word())
            .put("turn", turn)
            .put("simulated", desk.simulated())
            .put("can_start", desk.canStart());
    json.set("notices", Json.tree(desk.notices()));
    return json.set("run", desk.run().map(run -> of(run, state, withCharts)).orElse(null));
  }

  private ObjectNode of(TestRun run, State state, boolean withCharts) {
    Monitor monitor = run.monitor().orElseThrow();
    Optional<Progress> progress = run.progress();
    boolean fresh = desk.live().isPresent();
    Optional<Progress> now = progress.filter(known -> fresh);
    ObjectNode json =
        Json.object()
            .put("id", run.order().info().id())
            .put("sequence", run.order().plan().name())
            .put("stand", run.order().plan().stand().name())
            .put("serial", run.order().info().serial())
            .put("operator", run.order().info().operator())
            .put(
                "stale",
                state.isLive() && !fresh && progress.filter(known -> known.time() > 0).isPresent())
            .put("time_s", progress.map(Progress::time).orElse(0.0))
            .put("activity", progress.map(Progress::activity).orElse(""))
            .put(
                "alarm",
                run.ending()
                    .map(end -> end.safe() ? "" : end.how())
                    .orElse(progress.map(Progress::alarm).orElse("")))
            .put("speed_rpm", Speeds.rpm(now.map(Progress::speed).orElse(Double.NaN)))
            .put("setpoint_rpm", Speeds.rpm(now.map(Progress::setpoint).orElse(Double.NaN)))
            .put(
                "caution",
                run.ending()
                    .filter(end -> end.safe() && !end.atRest())
                    .map(Sequencer.Ending::how)
                    .orElse(""))
            .put("pause_wanted", run.isPauseWanted())
            .put("safe_state_confirmed", run.ending().map(Sequencer.Ending::safe).orElse(null));
    json.set(
        "prompt",
        run.prompt()
            .map(prompt -> Json.object().put("id", prompt.id()).put("question", prompt.question()))
            .orElse(null));
    json.set(
        "specimen",
        progress
            .flatMap(Progress::specimen)
            .map(
                specimen ->
                    Json.object()
                        .put("cycles", specimen.cycles())
                        .put("crack_mm", 1e3 * specimen.crack()))
            .orElse(null));
    json.putArray("margins").addAll(Margins.of(run, fresh));
    json.putArray("steps").addAll(monitor.steps());
    json.putArray("events").addAll(monitor.events());
    json.set("result", run.result().orElse(null));
    return withCharts
        ? json.set(
            "charts",
            charts(run.order().info().id(), monitor, progress.map(Progress::speed).orElse(0.0)))
        : json;
  }

  private synchronized JsonNode charts(String id, Monitor monitor, double speed) {
    if (!id.equals(chartsOf) || System.nanoTime() - drawnAt > FRAME_NANOS) {
      ObjectNode drawn = Json.object();
      monitor.charts(speed).forEach((name, chart) -> drawn.set(name, chart.json()));
      charts = drawn;
      chartsOf = id;
      drawnAt = System.nanoTime();
    }
    return charts.deepCopy();
  }
}
