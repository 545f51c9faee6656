package org.spinrig.plc.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.stand.internal.SlowChannel;
import org.spinrig.units.internal.Speeds;
import org.spinrig.wire.internal.PlainVfd;
import org.spinrig.wire.internal.Vfd;

/**
 * The program that a rig file expects of its PLC, with a variable at each node that the file names.
 */
public final class PlcProgram {
  private static final long SCAN_NANOS = 20_000_000;

  private final List<Tag> tags = new ArrayList<>();
  private final Map<String, Runnable> faults = new HashMap<>();
  private final double fullRpm;
  private final PlainVfd drive;
  private volatile double setpoint;
  private volatile boolean run;
  private volatile double heartbeat;
  private volatile double watchdogSeconds;
  private volatile long beatAt = System.nanoTime();
  private volatile long frozenAt;
  private volatile boolean frozen;
  private volatile boolean badInputs;

  public PlcProgram(Section settings, double fullSpeed) {
    fullRpm = Speeds.rpm(fullSpeed);
    drive = new PlainVfd(() -> setpoint / fullRpm, this::mayRun);
    settings
        .find("alive")
        .ifPresent(
            node -> {
              readable(node, () -> (short) ((frozen ? frozenAt : System.nanoTime()) / SCAN_NANOS));
              faults.put(
                  "plc-freeze",
                  () -> {
                    frozenAt = System.nanoTime();
                    frozen = true;
                  });
            });
    settings.section("drive").values().forEach(this::addDriveTag);
  }

  private void addDriveTag(Value node) {
    switch (node.key()) {
      case "setpoint" -> writable(node, () -> (float) setpoint, rpm -> setpoint = rpm);
      case "run" -> writable(node, () -> run, on -> run = on != 0);
      case "running" -> readable(node, () -> mayRun() || drive.isRunning());
      case "output" -> readable(node, () -> (float) (drive.output() * fullRpm));
      case "fault" -> readable(node, () -> (short) (drive.isTripped() ? 1 : 0));
      case "watchdog_time" ->
          writable(node, () -> (float) watchdogSeconds, seconds -> watchdogSeconds = seconds);
      default ->
          writable(
              node,
              () -> (short) heartbeat,
              beat -> {
                mayRun();
                beatAt = beat == heartbeat ? beatAt : System.nanoTime();
                heartbeat = beat;
              });
    }
  }

  /** A missed heartbeat clears the run bit, so that a late one restarts nothing. */
  private boolean mayRun() {
    if (frozen || (watchdogSeconds > 0 && System.nanoTime() - beatAt > watchdogSeconds * 1e9)) {
      run = false;
    }
    return run;
  }

  /** Its output is a share of the full speed. */
  public Vfd drive() {
    return drive;
  }

  /** Gives what opens it. */
  public Runnable addInterlock(Value node) {
    AtomicBoolean closed = new AtomicBoolean(true);
    addInput(node, closed::get);
    return () -> closed.set(false);
  }

  /** It reads within its range, until a fault takes it over the top. */
  public void addSlowChannel(SlowChannel channel) {
    double low =
        Double.isFinite(channel.lowest())
            ? channel.lowest()
            : Double.isFinite(channel.highest())
                ? channel.highest() - Math.abs(channel.highest()) - 1
                : 0;
    double high = Double.isFinite(channel.highest()) ? channel.highest() : low + Math.abs(low) + 1;
    AtomicBoolean over = new AtomicBoolean();
    addInput(
        channel.settings().get("input"),
        () -> (float) (low + (over.get() ? 1.1 : 0.5) * (high - low)));
    if (Double.isFinite(channel.highest())) {
      faults.putIfAbsent("slow-channel-high", () -> over.set(true));
    }
  }

  private void addInput(Value node, Supplier<Object> value) {
    tags.add(new Tag(node, value, Optional.empty(), () -> !badInputs));
    faults.put("plc-bad-quality", () -> badInputs = true);
  }

  private void readable(Value node, Supplier<Object> value) {
    tags.add(new Tag(node, value, Optional.empty(), () -> true));
  }

  private void writable(Value node, Supplier<Object> value, DoubleConsumer writer) {
    tags.add(new Tag(node, value, Optional.of(writer), () -> true));
  }

  List<Tag> tags() {
    return tags;
  }

  public Map<String, Runnable> faults() {
    return faults;
  }
}
