package org.spinrig.safety.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.spinrig.devices.internal.Drive;

class SafetyGateTest {
  private static class NotingDrive implements Drive {
    final List<String> calls = new CopyOnWriteArrayList<>();

    @Override
    public String label() {
      return "drive";
    }

    @Override
    public void connect(double highestSpeed) {}

    @Override
    public void armWatchdog() {}

    @Override
    public void run(double speed) {
      calls.add("run " + speed);
    }

    @Override
    public void stop() {
      calls.add("stop");
    }

    @Override
    public Drive.Status status() {
      return new Drive.Status(true, 0, 0, "fault 22", Map.of());
    }

    @Override
    public void release() {}

    @Override
    public void close() {}
  }

  @Property(tries = 100, seed = "3")
  void nothingPassesAfterACommandOutsideTheLimit(
      @ForAll @Size(max = 12) List<@DoubleRange(min = -10, max = 120) Double> speeds) {
    NotingDrive drive = new NotingDrive();
    try (SafetyGate gate = new SafetyGate(drive, 100, halt -> {})) {
      speeds.forEach(gate::run);
    }
    List<String> expected =
        new ArrayList<>(
            speeds.stream()
                .takeWhile(speed -> speed >= 0 && speed <= 100)
                .map(speed -> "run " + speed)
                .toList());
    if (expected.size() < speeds.size()) {
      expected.add("stop");
    }
    assertThat(drive.calls).isEqualTo(expected);
  }

  @Test
  void aNanCommandTripsAndTheFirstCauseIsKept() {
    List<Halt> heard = new CopyOnWriteArrayList<>();
    try (SafetyGate gate = new SafetyGate(new NotingDrive(), 100, heard::add)) {
      gate.run(Double.NaN);
      gate.poll();
    }
    assertThat(heard)
        .singleElement()
        .extracting(Halt::cause)
        .asString()
        .contains("outside the limit");
  }

  @Test
  void aCommandThatOvertakesTheStopIsFollowedByAnother() {
    AtomicReference<SafetyGate> gate = new AtomicReference<>();
    NotingDrive drive =
        new NotingDrive() {
          @Override
          public void run(double speed) {
            gate.get().trip("overspeed");
            gate.get().awaitFirstStop();
            super.run(speed);
          }
        };
    gate.set(new SafetyGate(drive, 100, halt -> {}));
    gate.get().run(50);
    assertThat(drive.calls).containsExactly("stop", "run 50.0", "stop");
  }
}
