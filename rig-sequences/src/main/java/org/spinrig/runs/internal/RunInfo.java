package org.spinrig.runs.internal;

import java.util.UUID;

/**
 * Who ran what. {@code simulation} says how the stand was simulated, and is empty for a real one.
 */
public record RunInfo(
    String id, String station, String serial, String operator, String software, String simulation) {
  /** Of a new run. */
  public RunInfo(
      String station, String serial, String operator, String software, String simulation) {
    this(UUID.randomUUID().toString(), station, serial, operator, software, simulation);
  }

  public boolean simulated() {
    return !simulation.isEmpty();
  }
}
