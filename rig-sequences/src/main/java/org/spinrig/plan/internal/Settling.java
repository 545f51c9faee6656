package org.spinrig.plan.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.spinrig.input.internal.Value;
import org.spinrig.orders.internal.Reading;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Speeds;

/** Waits, within a step, until the rotor has given a reading that can be used. */
public final class Settling {
  public static final double LEAST_BLOCK_SECONDS = 1;

  /** At this share of the first mode, the rotor's own motion is already 4 % of its eccentricity. */
  private static final double FASTEST_ROLL = 0.2;

  private Settling() {}

  /** Reads the speed of a slow roll. */
  public static double slowRoll(Value given, Planner planner) {
    given.positive(Dimension.SPEED);
    double speed = planner.allowedSpeed(given);
    double fastest =
        planner.model().stream()
                .flatMap(model -> model.modeFrequencies().stream())
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY)
            * Speeds.TURN
            * FASTEST_ROLL;
    if (speed > fastest) {
      throw given.error(
          "must be at most "
              + Speeds.text(fastest)
              + ", a fifth of the first mode, or vibration would be taken for runout");
    }
    return speed;
  }

  public static Window runout(RotorControl control, int turns, double speed) {
    double start = control.time();
    List<Reading> readings = List.of();
    while (readings.stream().mapToInt(Reading::turns).sum() < turns) {
      if (control.time() - start > (turns + 8) * Speeds.TURN / speed + 5) {
        throw control.abort("the slow roll gave no whole turns; check the keyphasor");
      }
      control.pause(0.1);
      readings = control.readingsSince(start);
    }
    return new Window(Window.Kind.RUNOUT, readings.get(0).start(), end(readings), true);
  }

  /** Three blocks in a row must agree; the last two are the measurement. */
  public static Window dwell(RotorControl control, double tolerance, double timeout) {
    double arrival = control.time();
    Deque<List<Reading>> blocks = new ArrayDeque<>();
    double blockStart = arrival;
    while (control.time() - arrival < timeout) {
      control.pause(0.1);
      List<Reading> fresh = control.readingsSince(blockStart);
      if (fresh.isEmpty() || end(fresh) - fresh.get(0).start() < LEAST_BLOCK_SECONDS) {
        continue;
      }
      blockStart = fresh.get(fresh.size() - 1).time();
      blocks.addLast(fresh);
      if (blocks.size() == 3) {
        Reading oldest = Reading.mean(blocks.removeFirst());
        Reading newest = Reading.mean(fresh);
        double rate = control.layout().rate();
        if (agree(oldest, newest, tolerance, rate)
            && agree(Reading.mean(blocks.getFirst()), newest, tolerance, rate)) {
          return new Window(Window.Kind.DWELL, blocks.getFirst().get(0).start(), end(fresh), true);
        }
      }
    }
    return new Window(Window.Kind.DWELL, arrival + timeout / 2, control.time(), false);
  }

  private static double end(List<Reading> readings) {
    return readings.get(readings.size() - 1).end();
  }

  private static boolean agree(Reading earlier, Reading later, double tolerance, double rate) {
    int probes = later.vectors().probes();
    double largest =
        IntStream.range(0, probes)
            .mapToDouble(probe -> later.oneX(probe).norm())
            .max()
            .orElseThrow();
    return IntStream.range(0, probes)
        .allMatch(
            probe ->
                later.oneX(probe).subtract(earlier.oneX(probe)).norm()
                    <= tolerance * largest + 5 * later.noise(probe, rate));
  }
}
