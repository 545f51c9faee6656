package org.spinrig.sequencer.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.capture.internal.CaptureRing;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.plan.internal.Plan;
import org.spinrig.plan.internal.Step;
import org.spinrig.recording.internal.TdmsWriter;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.runs.internal.RunInfo;
import org.spinrig.runs.internal.RunJournal;
import org.spinrig.safety.internal.Halt;
import org.spinrig.safety.internal.SafetyGate;
import org.spinrig.stand.internal.Layout;

/** One run of a plan, from the first contact with the devices to the closed recording. */
public final class Sequencer {
  private final Plan plan;
  private final Equipment equipment;
  private final Pacer pacer;
  private final Operator operator;
  private final SafetyGate gate;
  private volatile @Nullable RunJournal openJournal;
  private volatile @Nullable StandControl control;
  private volatile String activity = "starting";

  public Sequencer(Plan plan, Equipment equipment, Pacer pacer, Operator operator) {
    this.plan = plan;
    this.equipment = equipment;
    this.pacer = pacer;
    this.operator = operator;
    gate = new SafetyGate(equipment.drive(), plan.stand().limits().speed(), this::noteHalt);
  }

  /** What is known of the ending without the journal, which a full disk may have cut short. */
  public record Ending(boolean safe, String how, Optional<Halt> halt) {}

  /** Any thread may call this. */
  public void abort(String cause) {
    gate.halt(Halt.Kind.ABORTED, cause);
  }

  /** Any thread may call this. */
  public Optional<Progress> progress() {
    return Optional.ofNullable(control).map(known -> known.progress(activity));
  }

  /**
   * Runs the plan into a new folder, and closes the equipment.
   *
   * @throws DeviceException if a device is not ready, in which case nothing has moved
   */
  public Ending run(Path folderPath, RunInfo info) {
    try (equipment;
        gate) {
      RunFolder.requireVacant(folderPath);
      equipment.drive().connect(plan.highestSpeed());
      Layout layout = equipment.source().connect();
      RunFolder folder = RunFolder.create(folderPath, plan);
      try {
        return record(folder, layout, info);
      } catch (IOException e) {
        throw Place.of(folderPath).error("cannot start the recording: " + TextFiles.cause(e));
      }
    }
  }

  private Ending record(RunFolder folder, Layout layout, RunInfo info) throws IOException {
    RunJournal journal =
        new RunJournal(folder, () -> progress().map(Progress::time).orElse(0.0), gate::trip);
    journal.start(plan, info, layout);
    openJournal = journal;
    // A halt that came before the journal was open has not been written.
    gate.halted().ifPresent(journal::halt);
    TdmsWriter recorder =
        new TdmsWriter(
            folder.recording(),
            layout,
            Map.of(
                "name",
                plan.name(),
                "serial",
                info.serial(),
                "simulated",
                String.valueOf(info.simulated())));
    Standstill.Outcome stop;
    try (Capture capture =
        new Capture(layout, plan.stand(), recorder, pacer, new Losses(gate, journal))) {
      DriveWatch watch = new DriveWatch(gate, journal);
      Standstill standstill =
          new Standstill(gate, watch, capture, pacer, journal, plan.stand().limits().stopTime());
      StandControl stand =
          new StandControl(
              plan.stand(), gate, watch, capture, journal, standstill, operator, pacer);
      control = stand;

      perform(stand, capture, journal);
      activity = "stopping";
      stand.dropSetpoint();
      gate.awaitFirstStop();
      stop = standstill.reach();
      if (stop.confirmed()) {
        release(journal);
      }
      equipment.source().close();
    }
    finish(recorder);
    gate.close();
    journal.end(stop.confirmed(), stop.how());
    finish(journal);
    return new Ending(stop.confirmed(), stop.how(), gate.halted());
  }

  /** Nothing escapes from here, so that the stop which follows is always reached. */
  private void perform(StandControl stand, Capture capture, RunJournal journal) {
    try {
      capture.start(equipment.source());
      stand.comeToRest();
      stand.measureGaps();
      equipment.drive().armWatchdog();
      for (int i = 0; i < plan.steps().size(); i++) {
        Step step = plan.steps().get(i);
        activity = (i + 1) + "/" + plan.steps().size() + " " + step.name();
        journal.stepBegan(step);
        step.action().perform().accept(stand);
        stand.requireNotHalted();
        journal.stepEnded(step);
      }
    } catch (Halted e) {
      // The gate has the cause.
    } catch (RuntimeException | Error e) {
      gate.halt(
          Halt.Kind.ERROR,
          e instanceof DeviceException ? String.valueOf(e.getMessage()) : e.toString());
    }
  }

  private void release(RunJournal journal) {
    try {
      equipment.drive().release();
    } catch (DeviceException e) {
      journal.note(
          "The drive could not be put back as it should stay between runs:  " + e.getMessage());
    }
  }

  private void noteHalt(Halt halt) {
    RunJournal journal = openJournal;
    if (journal != null) {
      journal.halt(halt);
    }
  }

  private void finish(Closeable file) {
    try {
      file.close();
    } catch (IOException e) {
      gate.halt(Halt.Kind.ERROR, "cannot finish writing the run: " + TextFiles.cause(e));
    }
  }

  private record Losses(SafetyGate gate, RunJournal journal) implements CaptureRing.Listener {
    @Override
    public void lost(long firstScan, long scans) {
      journal.lost(firstScan, scans);
    }

    @Override
    public void failed(String cause) {
      gate.trip(cause);
    }
  }
}
