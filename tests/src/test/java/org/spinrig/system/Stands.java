package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** The washer stand with another drive, and the serial lines to put it on. */
final class Stands {
  static final Path QUICK = Rig.example("washer/quick.yaml");
  static final String DELTA = "profile: delta-ms300, speed_per_hertz: 12 rpm";
  static final String ABB = "profile: abb-acs550, speed_per_hertz: 12 rpm";
  static final String ATV = "profile: schneider-atv320, speed_per_hertz: 12 rpm, motor_poles: 4";
  static final String WAVESHARE =
      "profile: waveshare-ao8, output: AO3, signal: {from: 4 mA, to: 20 mA}, full_speed: 840 rpm,"
          + " enable: {device: daq, output: FIO1}";
  static final String DAC =
      "profile: labjack-t7-dac, device: daq, output: DAC1, signal: {from: 0 V, to: 5 V},"
          + " full_speed: 840 rpm";
  static final String SERIAL = ", serial: ./controller, simulator_port: ./device";

  private Stands() {}

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static String tcp(int port) {
    return ", tcp: '127.0.0.1:" + port + "'";
  }

  static Path washer(Path folder, String drive) throws IOException {
    Path rig = Rig.onFreePorts(folder, "washer");
    return Files.writeString(
        rig, Files.readString(rig).replaceFirst("inverter: \\{.*", "inverter: {" + drive + "}"));
  }

  /** The folder's rig.yaml with a change, under another name. */
  static Path changed(Path folder, String right, String wrong) throws IOException {
    String text = Files.readString(folder.resolve("rig.yaml"));
    assertThat(text).contains(right);
    return Files.writeString(folder.resolve("changed.yaml"), text.replace(right, wrong));
  }

  /** Two pseudo-terminals in the folder: controller and device. */
  static Rig cable(Path folder) throws IOException {
    Rig socat =
        Rig.other(
            folder,
            Outside.tool("socat"),
            "pty,raw,echo=0,link=controller",
            "pty,raw,echo=0,link=device");
    await().atMost(Rig.PATIENCE).until(() -> Files.exists(folder.resolve("device")));
    return socat;
  }

  static Rig simulator(Path folder, int speed) throws IOException {
    Rig simulator = new Rig(folder, "sim", "rig.yaml", "--speed", speed, "--trace", "trace.csv");
    simulator.awaitOutput("ready");
    return simulator;
  }

  static Path script(String name) {
    return Rig.CHECKOUT.resolve("tests/src/test/resources/peers").resolve(name);
  }
}
