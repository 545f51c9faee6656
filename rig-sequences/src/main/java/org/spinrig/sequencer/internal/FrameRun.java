package org.spinrig.sequencer.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.LoadFrame;
import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.plan.internal.FrameControl;
import org.spinrig.plan.internal.Step;
import org.spinrig.runs.internal.CrackLog;
import org.spinrig.runs.internal.Resumption;
import org.spinrig.safety.internal.FrameSupervisor;
import org.spinrig.stand.internal.Loading;
import org.spinrig.units.internal.Figures;

/** Carries out what steps ask of a load frame. */
final class FrameRun extends StandControl implements FrameControl {
  /** Long enough for the gauge's median to fill. */
  private static final double MEASURING_SECONDS = 1.2;

  private static final double MOST_RAMP_SECONDS = 60;
  private static final double MOST_RESUME_DIFFERENCE = 0.2e-3;

  private final FrameWatch watch;
  private final LoadFrame frame;
  private final Unloading unloading;
  private final CrackGauge gauge;
  private final Optional<Plate> plate;
  private FrameSupervisor.Demand steady = FrameSupervisor.Demand.NONE;
  private LoadFrame.Phase steadyPhase = LoadFrame.Phase.UNLOADED;
  private double ceiling;
  private double commandedAt;
  private long reports;
  private double keptAt = Double.NEGATIVE_INFINITY;
  private String step = "";

  FrameRun(Station station, FrameWatch watch) {
    super(station);
    this.watch = watch;
    frame = (LoadFrame) station.drive();
    unloading = new Unloading(station, watch, frame);
    gauge =
        new CrackGauge(
            journal, watch, station.resumption().map(earlier -> earlier.log().cycles()).orElse(0L));
    plate = station.plan().model().map(model -> ((FatigueModel) model).law().plate());
  }

  @Override
  void prepare() {
    comeToRest();
    watch.supervisor().zeroStroke();
    station.resumption().ifPresent(this::confirm);
  }

  private void confirm(Resumption earlier) {
    double crack = measure();
    if (!(Math.abs(crack - earlier.log().lastCrack()) <= MOST_RESUME_DIFFERENCE)) {
      throw new DeviceException(
          frame.label(),
          "its gauge reads "
              + Plate.millimetres(crack)
              + ", but the earlier run left the crack at "
              + Plate.millimetres(earlier.log().lastCrack())
              + "; this is another specimen, or it has been cycled since");
    }
    ask(
        "Resume the test at "
            + gauge.cycles()
            + " cycles, with a crack of "
            + Plate.millimetres(crack)
            + "? Confirm that the same specimen is in the grips, and has not been loaded since");
    journal.write(CrackLog.continued(time(), earlier.id(), gauge.cycles()));
  }

  @Override
  void perform(Step next) {
    step = next.name();
    super.perform(next);
  }

  @Override
  public long cyclesAtStart() {
    return station
        .resumption()
        .flatMap(earlier -> earlier.log().cyclesAtStartOf(step))
        .orElse(gauge.cycles());
  }

  @Override
  public void cycle(Loading loading, long untilCycles, double untilCrack) {
    double crack = measure();
    if (gauge.cycles() >= untilCycles || crack >= untilCrack) {
      journal.note("Step " + step + " ran no cycle in this run: its end had been reached already.");
      return;
    }
    requireSound(loading.peak(), crack);
    journal.write(CrackLog.loading(time(), step, gauge.cycles(), crack, loading));
    watch.turns().expect(loading.frequency());
    command(loading.peak(), LoadFrame.Phase.CYCLING, FrameSupervisor.Demand.of(loading));
    gate.cycle(loading, gauge.onFrame(untilCycles));
    long counted = gauge.cycles();
    double countedAt = time();
    while (gauge.cycles() < untilCycles && !(gauge.crack() >= untilCrack)) {
      tick();
      requireSound(loading.peak(), gauge.crack());
      if (gauge.cycles() > counted) {
        counted = gauge.cycles();
        countedAt = time();
      } else if (time() - countedAt > MOST_RAMP_SECONDS + 2 / loading.frequency()) {
        gate.trip("the frame counts no cycles");
      }
    }
    hold(loading.mean());
    measure();
  }

  @Override
  public void overload(double mean, double peak, double seconds) {
    if (station.resumption().filter(earlier -> earlier.log().hasOverload(step)).isPresent()) {
      journal.note(
          "The overload of step "
              + step
              + " was commanded in an earlier run, and is never repeated.");
      return;
    }
    hold(mean);
    double crack = measure();
    requireSound(peak, crack);
    journal.write(CrackLog.overload(time(), step, gauge.cycles(), crack, peak));
    // Time for that line to reach the disk: a resumed test must know of it.
    pause(MEASURING_SECONDS);
    gauge.write(time());
    int before = frame.report().overloads();
    watch.keepAround(time(), seconds);
    watch.turns().expect(1 / seconds);
    command(peak, LoadFrame.Phase.OVERLOADING, FrameSupervisor.Demand.upTo(peak));
    gate.overload(peak, seconds);
    await(
        () -> frame.report().overloads() != before,
        seconds + MOST_RAMP_SECONDS,
        "finish the overload");
    double reached = watch.supervisor().takeLargest();
    journal.write(CrackLog.overloaded(time(), step, reached));
    if (reached < peak * (1 - watch.spec().loadError())) {
      gate.trip(
          "load error: the overload reached "
              + Loading.text(reached)
              + " of "
              + Loading.text(peak));
    }
    hold(mean);
  }

  private void hold(double mean) {
    command(
        mean,
        LoadFrame.Phase.HOLDING,
        FrameSupervisor.Demand.holding(mean, Math.max(ceiling, mean)));
    gate.hold(mean);
    long seen = reports;
    await(
        () -> reports > seen && frame.report().phase() == LoadFrame.Phase.HOLDING,
        MOST_RAMP_SECONDS,
        "reach its mean load");
    ceiling = mean;
  }

  /** Until the frame is in the phase that was asked for, only the ceiling is watched. */
  private void command(double peak, LoadFrame.Phase phase, FrameSupervisor.Demand demand) {
    ceiling = Math.max(ceiling, peak);
    watch.supervisor().expect(FrameSupervisor.Demand.upTo(ceiling));
    watch.keepAround(time(), 0);
    steady = demand;
    steadyPhase = phase;
    commandedAt = time();
  }

  private void await(BooleanSupplier done, double patience, String what) {
    double end = time() + patience;
    while (!done.getAsBoolean()) {
      if (time() > end) {
        gate.trip("the frame did not " + what + " within " + Figures.of(patience, "s"));
      }
      tick();
    }
  }

  private double measure() {
    gauge.write(time());
    pause(MEASURING_SECONDS);
    await(() -> !Double.isNaN(gauge.crack()), MOST_RAMP_SECONDS, "give a crack length");
    pause(MEASURING_SECONDS);
    double mean = gauge.write(time());
    return Double.isNaN(mean) ? gauge.crack() : mean;
  }

  private void requireSound(double load, double crack) {
    plate.flatMap(known -> known.objection(load, crack)).ifPresent(gate::trip);
    requireNotHalted();
  }

  @Override
  void judge(Drive.Status status) {
    reports++;
    LoadFrame.Report report = frame.report();
    boolean loading = steadyPhase != LoadFrame.Phase.UNLOADED;
    if (loading && status.state() != Drive.State.DRIVING && time() - commandedAt > 1) {
      gate.trip("the frame unloaded by itself: was its own stop pressed?");
    }
    if (!loading && !status.stopped()) {
      gate.trip("the frame is loading, and nothing here started it");
    }
    if (loading) {
      watch
          .supervisor()
          .expect(report.phase() == steadyPhase ? steady : FrameSupervisor.Demand.upTo(ceiling));
    }
    gauge.hear(time(), report).ifPresent(gate::trip);
    if (time() - keptAt >= watch.spec().waveformEvery()) {
      keptAt = time();
      watch.recorder().keep(keptAt, keptAt + watch.spec().waveformFor());
    }
  }

  @Override
  Stop stop() {
    watch
        .supervisor()
        .expect(ceiling > 0 ? FrameSupervisor.Demand.upTo(ceiling) : FrameSupervisor.Demand.NONE);
    watch.keepAround(time(), gate.halted().isPresent() ? watch.spec().stopTime() : 0);
    Stop stop = unloading.reach();
    steadyPhase = LoadFrame.Phase.UNLOADED;
    ceiling = 0;
    if (stop.undriven()) {
      gauge.hear(time(), frame.report());
    }
    gauge.write(time());
    return stop;
  }

  @Override
  String alarm() {
    return unloading.alarm();
  }

  @Override
  Progress.Readout readout() {
    return new Progress.Specimen(gauge.cycles(), gauge.crack());
  }
}
