package org.spinrig.sequencer.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.spinrig.devices.internal.LoadFrame;
import org.spinrig.fatigue.internal.CrackPoint;
import org.spinrig.fatigue.internal.Plate;
import org.spinrig.runs.internal.CrackLog;
import org.spinrig.runs.internal.RunJournal;

/**
 * Follows a frame's count and crack gauge from poll to poll, and journals them with the load's
 * peaks and valleys.
 */
final class CrackGauge {
  private static final int MEDIAN_OF = 9;
  private static final double ENTRY_SECONDS = 10;
  private static final long ENTRY_CYCLES = 500;
  private static final double MOST_SHRINKING = 0.5e-3;

  private final RunJournal journal;
  private final FrameWatch watch;
  private final long cyclesBefore;
  private final Deque<Double> recent = new ArrayDeque<>();
  private final List<CrackPoint> unwritten = new ArrayList<>();
  private volatile long cycles;
  private volatile double crack = Double.NaN;
  private double longest;
  private double writtenAt;
  private long writtenCycles;

  CrackGauge(RunJournal journal, FrameWatch watch, long cyclesBefore) {
    this.journal = journal;
    this.watch = watch;
    this.cyclesBefore = cyclesBefore;
    cycles = cyclesBefore;
    writtenCycles = cyclesBefore;
  }

  long cycles() {
    return cycles;
  }

  /** The frame's own count at which the test's reaches this one. */
  long onFrame(long count) {
    return count - cyclesBefore;
  }

  /**
   * The median of the last readings, so that one wild reading ends no step. NaN until there are
   * enough.
   */
  double crack() {
    return crack;
  }

  /** Gives the cause of a trip, if the report is one. */
  Optional<String> hear(double time, LoadFrame.Report report) {
    long count = cyclesBefore + report.cycles();
    if (count < cycles) {
      return Optional.of(
          "the frame's cycle count fell from " + cycles + " to " + count + ": was it reset?");
    }
    cycles = count;
    if (!Double.isFinite(report.crack())) {
      return Optional.of("the crack gauge's reading is not a number");
    }
    recent.addLast(report.crack());
    if (recent.size() > MEDIAN_OF) {
      recent.removeFirst();
      crack = recent.stream().sorted().skip(MEDIAN_OF / 2).findFirst().orElseThrow();
      longest = Math.max(longest, crack);
    }
    if (crack <= 0 || crack < longest - MOST_SHRINKING) {
      return Optional.of(
          "the crack gauge reads "
              + Plate.millimetres(crack)
              + " after "
              + Plate.millimetres(longest)
              + ": it has failed or come off");
    }
    if (Math.abs(report.crack() - crack) < MOST_SHRINKING) {
      unwritten.add(new CrackPoint((double) cycles, report.crack()));
    }
    if (time - writtenAt >= ENTRY_SECONDS || cycles - writtenCycles >= ENTRY_CYCLES) {
      write(time);
    }
    return Optional.empty();
  }

  /** Journals what has come since the last entry, and gives the mean length in it. */
  double write(double time) {
    CrackPoint mean =
        new CrackPoint(
            unwritten.stream().mapToDouble(CrackPoint::cycles).average().orElse(Double.NaN),
            unwritten.stream().mapToDouble(CrackPoint::crack).average().orElse(Double.NaN));
    journal.write(
        CrackLog.cycles(
            time, cycles, mean, watch.turns().take(), watch.supervisor().takeLargest()));
    unwritten.clear();
    writtenAt = time;
    writtenCycles = cycles;
    return mean.crack();
  }
}
