package org.spinrig.clocks.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The stand's time less a follower's at the same instant, in seconds. */
final class ClockOffset {
  /** The rotor is at rest for longer than this at the start, so the offset may still jump. */
  private static final double SETTLING = 1.5;

  /** Well above any crystal's drift, and too slow to change an amplitude. */
  private static final double MOST_SLEW = 500e-6;

  private static final double MOST_SLIP = 0.1;

  /** By how much one device's samples may always take longer to arrive, which nothing shows. */
  private static final double UNSEEN_DELAY = 2e-3;

  private static final double WIDEST_MATCH = 0.05;
  private static final double LONGEST_LOCK = 2;
  private static final int MOST_UNMATCHED = 6;

  private final ArrivalBounds arrivals = new ArrivalBounds();
  private final Deque<Double> standEdges = new ArrayDeque<>();
  private final Deque<Double> ownEdges = new ArrayDeque<>();
  private final Consumer<String> failure;
  private double offset = Double.NaN;
  private double updatedAt;
  private double doubt;
  private double lastEdge = Double.NEGATIVE_INFINITY;
  private double lockedAt = Double.NEGATIVE_INFINITY;
  private double squaredSteps;
  private long steps;
  private int unmatched;

  ClockOffset(Consumer<String> failure) {
    this.failure = failure;
  }

  /** NaN until both devices have been heard. */
  double seconds() {
    return offset;
  }

  void arrived(boolean stand, double standTime, double ownTime) {
    arrivals.note(stand, standTime - ownTime);
    if (arrivals.isKnown() && (Double.isNaN(offset) || standTime - updatedAt > 0.05)) {
      follow(standTime);
    }
    matchEdges(ownTime);
  }

  private void follow(double time) {
    double upper = arrivals.upper();
    double lower = arrivals.lower();
    double error = (upper + lower) / 2 - offset;
    double most = MOST_SLEW * (time - updatedAt);
    updatedAt = time;
    if (time - lockedAt > LONGEST_LOCK) {
      offset =
          time < SETTLING || Double.isNaN(offset)
              ? (upper + lower) / 2
              : offset + Math.max(-most, Math.min(most, error));
    }
    if (time >= SETTLING) {
      doubt = Math.max(doubt, Math.max(Math.abs(upper - offset), Math.abs(lower - offset)));
      if (Math.min(upper, lower) > offset + MOST_SLIP
          || Math.max(upper, lower) < offset - MOST_SLIP) {
        failure.accept(
            "its samples do not keep pace with the stand's: is its rate as the rig file says?");
      }
    }
  }

  void standEdge(double time) {
    standEdges.add(time);
  }

  void ownEdge(double time) {
    ownEdges.add(time);
  }

  private void matchEdges(double ownTime) {
    while (!standEdges.isEmpty() && !Double.isNaN(offset)) {
      double edge = standEdges.element();
      double reach = Math.min(WIDEST_MATCH, (edge - lastEdge) / 4);
      if (ownTime < edge - offset + 2 * reach) {
        break;
      }
      lastEdge = standEdges.remove();
      double earliest = edge - offset - reach;
      ownEdges.removeIf(own -> own < earliest);
      if (!ownEdges.isEmpty() && ownEdges.element() <= earliest + 2 * reach) {
        lock(edge, edge - ownEdges.remove());
      } else if (++unmatched == MOST_UNMATCHED) {
        failure.accept("its keyphasor_input does not show the stand's keyphasor pulses");
      }
    }
    if (standEdges.isEmpty()) {
      ownEdges.removeIf(own -> own < ownTime - 1);
    }
  }

  private void lock(double time, double measured) {
    if (time - lockedAt <= LONGEST_LOCK) {
      squaredSteps += (measured - offset) * (measured - offset);
      steps++;
    }
    offset = measured;
    lockedAt = time;
    unmatched = 0;
  }

  boolean hasLocked() {
    return steps > 0;
  }

  double uncertainty() {
    return hasLocked() ? 2 * Math.sqrt(squaredSteps / steps) : doubt + UNSEEN_DELAY;
  }
}
