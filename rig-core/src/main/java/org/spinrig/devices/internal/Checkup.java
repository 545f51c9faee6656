package org.spinrig.devices.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code rig doctor} learns of one device. */
public final class Checkup {
  private static final int TRIPS = 5;

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();
  private double roundTrip = Double.NaN;

  public Checkup identity(String text) {
    return fact("identity", text);
  }

  public Checkup state(String text) {
    return fact("state", text);
  }

  public Checkup watchdog(String text) {
    return fact("watchdog", text);
  }

  private Checkup fact(String key, String text) {
    facts.put(key, text);
    return this;
  }

  /** Notes the median time of a request that changes nothing. */
  public Checkup time(Runnable request) {
    double[] seconds = new double[TRIPS];
    for (int i = 0; i < TRIPS; i++) {
      long start = System.nanoTime();
      request.run();
      seconds[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    roundTrip = seconds[TRIPS / 2];
    return this;
  }

  /** Something that would keep a run from starting, with its likely cure. */
  public void problem(String text) {
    problems.add(text);
  }

  public Map<String, String> facts() {
    return facts;
  }

  /** In seconds; NaN for a device that takes no requests. */
  public double roundTrip() {
    return roundTrip;
  }

  public List<String> problems() {
    return problems;
  }
}
