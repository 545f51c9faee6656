package org.spinrig.wire.internal;

/** What every simulated motor drive has: a ramp, and the same ways to go wrong. */
public abstract class Vfd {
  private static final double ACCELERATION_SECONDS = 3;
  private static final double DECELERATION_SECONDS = 5;

  /** In Hz; zero means that the motor is free. */
  double output;

  boolean running;
  boolean deaf;
  private boolean runaway;

  /** Moves the output along its ramp, and gives it. */
  public abstract double advance(double step);

  /** It trips on a motor overload, and the motor coasts. */
  public abstract void overload();

  public synchronized boolean isRunning() {
    return running;
  }

  /** It acknowledges commands and ignores them, as when switched to its keypad. */
  public synchronized void ignoreCommands() {
    deaf = true;
  }

  /** The output climbs whatever the reference. A stop still works. */
  public synchronized void runAway() {
    runaway = true;
  }

  final double ramp(double step, double reference, double highest) {
    return ramp(step, reference, highest, ACCELERATION_SECONDS, DECELERATION_SECONDS);
  }

  /** The two times are for the whole way between zero and the highest output. */
  final double ramp(double step, double reference, double highest, double up, double down) {
    double target =
        running
            ? Math.copySign(
                runaway ? 2 * highest : Math.min(highest, Math.abs(reference)), reference)
            : 0;
    double most = highest * step / Math.max(0.01, Math.abs(target) > Math.abs(output) ? up : down);
    output =
        Math.abs(target - output) <= most ? target : output + Math.copySign(most, target - output);
    return output;
  }

  final void stop(boolean coast) {
    running = false;
    output = coast ? 0 : output;
  }
}
