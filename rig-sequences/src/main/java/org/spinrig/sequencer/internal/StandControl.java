package org.spinrig.sequencer.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.spinrig.balancing.internal.Fitting;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.orders.internal.Reading;
import org.spinrig.plan.internal.Control;
import org.spinrig.plan.internal.Ramp;
import org.spinrig.plan.internal.Window;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.safety.internal.Halt;
import org.spinrig.safety.internal.SafetyGate;
import org.spinrig.safety.internal.SpeedAgreement;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Limits;
import org.spinrig.stand.internal.Stand;
import org.spinrig.stand.internal.ValveSpec;

/** Carries out what steps ask, and watches the drive and the stream between their ticks. */
final class StandControl implements Control {
  private static final double POLL_SECONDS = 0.1;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(150);
  private static final double FORESIGHT = 0.06;
  private static final double GAP_SECONDS = 0.5;
  private static final double COMPUTE_SECONDS = 2;

  private final Stand stand;
  private final SafetyGate gate;
  private final DriveWatch watch;
  private final Map<String, Double> valveLevels = new HashMap<>();
  private final Capture capture;
  private final RunJournal journal;
  private final Standstill standstill;
  private final Operator operator;
  private final Pacer pacer;
  private final Approaches approaches;
  private final SpeedAgreement agreement;
  private volatile double setpoint;
  private volatile boolean asking;
  private Ramp course = Ramp.steady(0, 0);
  private boolean driving;
  private double drivenSince;
  private double polledAt;
  private long polledAtNanos = System.nanoTime();

  StandControl(Station station, Standstill standstill, Operator operator) {
    stand = station.stand();
    gate = station.gate();
    watch = station.watch();
    capture = station.capture();
    journal = station.journal();
    pacer = station.pacer();
    approaches = station.approaches();
    this.standstill = standstill;
    this.operator = operator;
    agreement = new SpeedAgreement(capture.layout.finestPulses().perTurn());
  }

  Progress progress(Progress.Phase phase, String activity) {
    return new Progress(
        time(),
        gate.halted().isPresent() ? Progress.Phase.STOPPING : phase,
        standstill.alarm().isEmpty() ? activity : standstill.alarm(),
        standstill.alarm(),
        gate.halted().isPresent() ? 0 : setpoint,
        measuredSpeed(),
        asking);
  }

  @Override
  public Layout layout() {
    return capture.layout;
  }

  @Override
  public double time() {
    return capture.time();
  }

  @Override
  public void tick() {
    boolean ticked = false;
    while (!ticked) {
      requireNotHalted();
      ticked = capture.awaitTick();
      if (!ticked && capture.isStalled()) {
        gate.trip(capture.stallCause());
      }
      requireNotHalted();
      // A poll feeds the watchdogs, which must run out if the limits are not being watched.
      if (capture.isWatched()
          && (time() - polledAt >= POLL_SECONDS
              || System.nanoTime() - polledAtNanos > POLL_NANOS)) {
        polledAt = time();
        polledAtNanos = System.nanoTime();
        watch.poll().ifPresent(this::judge);
      }
    }
    follow();
  }

  private void follow() {
    if (!Double.isNaN(setpoint)) {
      drivenSince = setpoint == 0 ? time() : drivenSince;
      setpoint = course.at(time());
      if (setpoint > 0) {
        beginDriving();
      }
      if (driving) {
        gate.run(setpoint);
      }
    }
    // A turbine cannot brake, so its loop must know of a ramp's end a moment before it comes.
    double slope =
        (course.at(time() + 1.5 * FORESIGHT) - course.at(time() + FORESIGHT / 2)) / FORESIGHT;
    gate.steer(time(), slope, capture.supervisor.freshSpeed());
  }

  private void beginDriving() {
    if (!driving) {
      standstill.noteDriven();
    }
    driving = true;
  }

  private void steerFor(Ramp next) {
    course = next;
    setpoint = next.from();
    journal.ramp(next);
  }

  private void judge(Drive.Status status) {
    if (driving && setpoint > 0 && status.stopped() && time() - drivenSince > 1) {
      gate.trip("the drive stopped by itself: was its own stop pressed?");
    }
    if (!driving && !status.stopped()) {
      gate.trip("the drive is running, and nothing here started it");
    }
    agreement.judge(time(), status.speed(), measuredSpeed()).ifPresent(gate::trip);
  }

  void dropSetpoint() {
    course = Ramp.steady(time(), 0);
    setpoint = 0;
  }

  void requireNotHalted() {
    if (gate.halted().isPresent()) {
      throw new Halted();
    }
  }

  @Override
  public double setpoint() {
    return Double.isNaN(setpoint) ? measuredSpeed() : setpoint;
  }

  @Override
  public void ramp(double to, double duration, boolean sine, BooleanSupplier until) {
    approaches.note(
        Approaches.Kind.ACCELERATION,
        Math.abs(to - setpoint()) * (sine ? Math.PI / 2 : 1) / duration,
        stand.limits().acceleration());
    steerFor(new Ramp(time(), duration, setpoint(), to, sine));
    do {
      tick();
      if (until.getAsBoolean()) {
        steerFor(Ramp.steady(time(), setpoint));
      }
    } while (time() < course.start() + course.duration());
  }

  @Override
  public void moveValve(ValveSpec valve, double level, double duration) {
    double from = valveLevels.getOrDefault(valve.name(), valve.safe());
    if (stand.air().filter(air -> air.turbine().equals(valve)).isPresent()) {
      from = Double.isNaN(setpoint) ? from : watch.poll().map(Drive.Status::pressure).orElse(0.0);
      steerFor(Ramp.steady(time(), Double.NaN));
      beginDriving();
    }
    journal.valve(valve, level, duration);
    Ramp ramp =
        new Ramp(time(), duration, Math.max(0, Math.min(valve.highest(), from)), level, false);
    gate.setValve(valve, ramp.at(time()));
    do {
      tick();
      gate.setValve(valve, ramp.at(time()));
    } while (time() < ramp.start() + duration);
    valveLevels.put(valve.name(), level);
  }

  @Override
  public void limit(Limits limits) {
    capture.supervisor.limit(limits);
  }

  @Override
  public double whirlAmplitude() {
    return capture.whirl.map(guard -> guard.amplitude(time())).orElse(Double.NaN);
  }

  @Override
  public void comeToRest() {
    dropSetpoint();
    Standstill.Outcome outcome = standstill.reach();
    driving = false;
    valveLevels.clear();
    if (!outcome.confirmed()) {
      gate.trip("the stop was not confirmed: " + outcome.how());
    } else if (!outcome.atRest()) {
      gate.trip("rest was not confirmed: " + outcome.how());
    }
    requireNotHalted();
  }

  @Override
  public void measureGaps() {
    double from = time();
    capture.supervisor.beginGaps();
    pause(GAP_SECONDS);
    journal.gaps(
        from,
        capture
            .supervisor
            .endGaps()
            .orElseThrow(() -> abort("no good samples came while the gaps were measured")));
  }

  @Override
  public double measuredSpeed() {
    return capture.supervisor.speed();
  }

  @Override
  public double[] takeLargestRadii() {
    return capture.supervisor.takeLargestRadii();
  }

  @Override
  public List<Reading> readingsSince(double time) {
    return capture.tracker.since(time);
  }

  @Override
  public Optional<Reading> lastReading() {
    return capture.tracker.last();
  }

  @Override
  public void mark(Window window) {
    journal.window(window);
  }

  @Override
  public void ask(String question) {
    await(question, () -> operator.confirm(question));
  }

  @Override
  public void fit(String question, Fitting fitting) {
    comeToRest();
    await(question, () -> operator.fit(question, fitting));
    journal.fitting(fitting);
  }

  @Override
  public <T> T compute(Supplier<T> work) {
    CompletableFuture<T> result = CompletableFuture.supplyAsync(work);
    // A fixed time passes first, so that a simulated run does not depend on how long the work
    // takes.
    double end = time() + COMPUTE_SECONDS;
    while (time() < end || !result.isDone()) {
      pacer.realTime(!result.isDone());
      tick();
    }
    pacer.realTime(false);
    try {
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void await(String question, Supplier<CompletableFuture<Boolean>> ask) {
    asking = true;
    try {
      CompletableFuture<Boolean> answer = ask.get();
      waitWhile(() -> !answer.isDone());
      journal.answer(question, answer.join());
      if (!answer.join()) {
        throw abort("the operator did not confirm: " + question);
      }
    } finally {
      asking = false;
    }
  }

  /** Watches the stand while a person takes their time, which a simulator must not skip through. */
  void waitWhile(BooleanSupplier waiting) {
    try {
      while (waiting.getAsBoolean()) {
        pacer.realTime(true);
        tick();
      }
    } finally {
      pacer.realTime(false);
    }
  }

  @Override
  public RuntimeException abort(String cause) {
    gate.halt(Halt.Kind.ABORTED, cause);
    return new Halted();
  }
}
