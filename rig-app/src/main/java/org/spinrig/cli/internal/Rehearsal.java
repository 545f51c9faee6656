package org.spinrig.cli.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.spinrig.bench.internal.ThisStation;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.ScratchFolder;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.json.internal.Json;
import org.spinrig.plan.internal.Plan;
import org.spinrig.recording.internal.TdmsWriter;
import org.spinrig.results.internal.Table;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.runs.internal.RunInfo;
import org.spinrig.safety.internal.Halt;
import org.spinrig.sequencer.internal.Sequencer;
import org.spinrig.simulation.internal.Scenario;
import org.spinrig.simulation.internal.Simulation;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Figures;

/**
 * A sequence run on the simulated design machine, with its samples thrown away.
 *
 * @param cutShort the rehearsal took too long, so that its figures are lower bounds
 */
record Rehearsal(
    Sequencer.Ending ending, double seconds, double bytes, List<String> harm, boolean cutShort) {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String TOO_LONG =
      "only the first " + PATIENCE.toMinutes() + " minutes of a rehearsal are run";
  private static final double REPORT_BYTES = 2e6;

  /** Three orders in rows of about 50 bytes, for up to 50 readings a second. */
  private static final double VECTOR_BYTES_PER_PROBE_SECOND = 3 * 50 * 50;

  /** In the journal and in peaks.csv, at a few hertz. */
  private static final double PEAK_BYTES_PER_SECOND = 200;

  static Rehearsal of(Plan plan) {
    Scenario design =
        new Scenario(plan.setup(), Section.empty(), List.of(), 1, Double.POSITIVE_INFINITY);
    try (Simulation simulation = Simulation.inLockstep(plan.stand(), design);
        ScratchFolder scratch = ScratchFolder.create("spinrig-rehearsal")) {
      Equipment equipment = Hardware.of(simulation.stand());
      Layout layout = new Layout(plan.stand().channels(), equipment.source().nominalRate(), 0);
      Sequencer sequencer =
          new Sequencer(
              plan,
              equipment,
              simulation.pacer(),
              new ConsoleOperator(true, true).withHands(simulation::fit));
      CompletableFuture.delayedExecutor(PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .execute(() -> sequencer.abort(TOO_LONG));
      Sequencer.Ending ending =
          sequencer.rehearse(
              scratch.path(), new RunInfo("", "", "", ThisStation.software(), "rehearsal"));
      boolean cutShort = ending.halt().filter(halt -> halt.cause().equals(TOO_LONG)).isPresent();
      double seconds = Math.max(ending.seconds(), plan.leastSeconds());
      double bytes =
          REPORT_BYTES
              + seconds
                  * (TdmsWriter.bytesPerSecond(RunFolder.recorded(plan.stand(), layout))
                          * plan.stand().recordedShare()
                      + (plan.stand().frame().isPresent() ? PEAK_BYTES_PER_SECOND : 0)
                      + VECTOR_BYTES_PER_PROBE_SECOND * layout.probes().size());
      return new Rehearsal(ending, seconds, bytes, simulation.harm(), cutShort);
    } catch (IOException e) {
      throw Place.of(System.getProperty("java.io.tmpdir"))
          .error("cannot rehearse here: " + TextFiles.cause(e));
    }
  }

  /** Why the sequence would not reach its end. */
  Optional<String> failure() {
    return ending
        .halt()
        .filter(halt -> !cutShort)
        .map(Halt::cause)
        .or(() -> ending.safe() ? Optional.empty() : Optional.of(ending.how()));
  }

  List<String> warnings() {
    return Stream.concat(
            harm.stream().map(each -> "in the rehearsal, " + each),
            cutShort ? Stream.of(TOO_LONG + ", so its figures are lower bounds") : Stream.empty())
        .toList();
  }

  Table table() {
    return new Table(
        "Closest approach",
        List.of("Limit", "Closest approach", "Limit in force", "Share", "In step"),
        ending.approaches().stream()
            .map(
                each ->
                    List.of(
                        each.kind().key(),
                        Figures.readable(each.value(), each.kind().unit()),
                        Figures.readable(each.limit(), each.kind().unit()),
                        Figures.fixed(100 * each.share(), 0) + " %",
                        each.step()))
            .toList());
  }

  ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("duration_s", seconds)
            .put("disk_bytes", Math.round(bytes))
            .put("cut_short", cutShort)
            .put("failure", failure().orElse(null));
    ArrayNode limits = json.putArray("limits");
    ending
        .approaches()
        .forEach(
            each ->
                limits
                    .addObject()
                    .put("name", each.kind().key())
                    .put("closest", each.value())
                    .put("limit", each.limit())
                    .put("unit", each.kind().unit())
                    .put("share", each.share())
                    .put("step", each.step()));
    return json;
  }
}
