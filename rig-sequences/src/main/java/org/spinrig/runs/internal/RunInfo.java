package org.spinrig.runs.internal;

/**
 * Who ran what. {@code simulation} says how the stand was simulated, and is empty for a real one.
 */
public record RunInfo(String serial, String operator, String software, String simulation) {
  public boolean simulated() {
    return !simulation.isEmpty();
  }
}
