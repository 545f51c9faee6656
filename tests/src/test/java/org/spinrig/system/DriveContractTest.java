package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.Equipment;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.input.internal.Section;
import org.spinrig.simulation.internal.Scenario;
import org.spinrig.simulation.internal.Simulation;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Speeds;

/** What the sequencer relies on in any drive, judged by the plant's truth. */
class DriveContractTest {
  private static final double SPEED = 240 * Speeds.RPM;

  @TempDir private Path folder;
  private Simulation simulation;

  static Stream<String> drives() {
    return Stream.concat(
        Stream.of(Stands.DELTA, Stands.ABB, Stands.ATV, Stands.WAVESHARE)
            .map(drive -> drive + Stands.tcp(1)),
        Stream.of(
            Stands.DAC,
            "profile: opc-ua, endpoint: 'opc.tcp://127.0.0.1', drive: {setpoint: ns=2;i=1, run:"
                + " ns=2;i=2, running: ns=2;i=3, output: ns=2;i=4, heartbeat: ns=2;i=5,"
                + " watchdog_time: ns=2;i=6}"));
  }

  /** The plant's time starts with its stream. */
  private Equipment connect() {
    Equipment equipment = Hardware.of(simulation.stand());
    equipment.drive().connect(SPEED);
    equipment.source().connect();
    equipment
        .source()
        .start(
            org.mockito.Mockito.mock(
                SampleSource.Receiver.class, org.mockito.Mockito.withSettings().stubOnly()));
    return equipment;
  }

  private void until(Callable<Boolean> condition) {
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(60))
        .until(condition);
  }

  private void spinUp(Drive drive) {
    drive.armWatchdog();
    drive.run(SPEED);
    until(
        () ->
            drive.status().state() == Drive.State.DRIVING
                && Math.abs(simulation.truth().speed() / SPEED - 1) < 0.01);
  }

  private void simulate(String settings) throws IOException {
    simulation =
        Simulation.inLockstep(
            Stand.read(Stands.washer(folder, settings)),
            new Scenario(Section.empty(), Section.empty(), List.of(), 1, 1));
    simulation.pacer().realTime(true);
  }

  @Test
  void aPlcSeesTheFirstHeartbeatOfEachRun() throws IOException {
    simulate(drives().reduce((earlier, last) -> last).orElseThrow());
    try (Equipment brief = connect()) {
      brief.drive().armWatchdog();
      brief.drive().run(SPEED);
      until(() -> simulation.truth().speed() > 0 && !simulation.truth().driven());
    }
    try (Equipment next = connect()) {
      spinUp(next.drive());
    }
  }

  @ParameterizedTest
  @MethodSource("drives")
  void itRunsStopsFailsSafeAndRecovers(String settings) throws IOException {
    simulate(settings);
    try (Equipment equipment = connect()) {
      Drive drive = equipment.drive();
      assertThat(drive.status().stopped()).isTrue();

      spinUp(drive);
      assertThat(drive.status().speed()).isCloseTo(SPEED, withinPercentage(0.5));
      drive.stop();
      until(() -> drive.status().stopped() && !simulation.truth().driven());
      spinUp(drive);
      assertThat(drive.watchdog()).hasValue(1);
      until(() -> !simulation.truth().driven());
    }
    try (Equipment next = connect()) {
      Drive drive = next.drive();
      spinUp(drive);
      assertThat(drive.status().fault()).isNull();
      drive.inhibit();
      drive.stop();
      drive.run(SPEED);
      until(() -> drive.status().stopped() && !simulation.truth().driven());
    }
  }

  @AfterEach
  void close() {
    simulation.close();
  }
}
