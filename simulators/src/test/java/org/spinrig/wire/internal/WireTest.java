package org.spinrig.wire.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.HexFormat;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.spinrig.endpoints.internal.TcpEndpoint;

/** The simulators' bytes, against the manuals' examples. */
class WireTest {
  private static final InetSocketAddress ANY =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final String ONE_INPUT_FOUR_A_PACKET =
      "10 0fa2 000c 18 447a0000 00000001 00000004 00000000 00000000 00000040";

  private static Socket connect(int port) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(20_000);
    return socket;
  }

  private static TcpEndpoint serve(Registers device) throws IOException {
    TcpEndpoint endpoint = new TcpEndpoint(ANY, 2);
    new ModbusServer(endpoint, RequestFraming.TCP).add(device);
    return endpoint;
  }

  private static String ask(Socket socket, String pdu) throws IOException {
    String bytes = pdu.replace(" ", "");
    socket
        .getOutputStream()
        .write(
            HexFormat.of()
                .parseHex(String.format("12340000%04x01", bytes.length() / 2 + 1) + bytes));
    byte[] header = socket.getInputStream().readNBytes(7);
    assertThat(HexFormat.of().formatHex(header)).startsWith("1234000000").endsWith("01");
    return HexFormat.of().formatHex(socket.getInputStream().readNBytes(header[5] - 1));
  }

  @Test
  void theInverterAnswersAsItsManualShows() throws IOException {
    DeltaMs300 drive = new DeltaMs300(1, 60);
    try (TcpEndpoint server = serve(drive);
        Socket socket = connect(server.port())) {
      assertThat(ask(socket, "06 2001 1770")).isEqualTo("0620011770");
      assertThat(ask(socket, "03 2102 0002")).isEqualTo("030417700000");
      assertThat(ask(socket, "03 0902 0002")).isEqualTo("030400030000");
      assertThat(ask(socket, "06 2000 0012")).isEqualTo("0620000012");
      assertThat(drive.advance(1.5)).isCloseTo(30, within(1e-9));
      assertThat(ask(socket, "03 2101 0001")).isEqualTo("03020503");
      ask(socket, "06 2000 0001");
      assertThat(ask(socket, "03 2101 0001")).isEqualTo("03020501");
      assertThat(ask(socket, "06 2100 0001")).isEqualTo("8602");
      assertThat(ask(socket, "01 0000 0001")).isEqualTo("8101");
      assertThat(ask(socket, "03 2100 0000")).isEqualTo("8303");
    }
  }

  @Test
  void theInvertersWatchdogStopsItAndLatchesAFault() {
    DeltaMs300 drive = new DeltaMs300(1, 60);
    drive.write(16, 0x0902, new int[] {1, 1});
    drive.write(16, 0x2000, new int[] {0x12, 3000});
    await().until(() -> drive.advance(0.01) >= 0 && !drive.isRunning());
    drive.write(6, 0x2000, new int[] {0x12});
    assertThat(drive.isRunning()).isFalse();
    assertThat(drive.read(3, 0x2100, 1)).containsExactly(58);
  }

  @Test
  void theT7StreamsPacketsAndMarksWhatItDrops() throws IOException {
    try (T7Stream stream = new T7Stream(ANY);
        Socket samples = connect(stream.port())) {
      LabJackT7 daq = new LabJackT7((input, ahead) -> 0, stream, new T7Lines());
      try (TcpEndpoint server = serve(daq);
          Socket socket = connect(server.port())) {
        assertThat(ask(socket, "03 d73c 0002")).isEqualTo("030400112233");
        assertThat(ask(socket, "10 137e 0002 04 00000000")).isEqualTo("9004");
        assertThat(ask(socket, "03 d6d8 0001")).isEqualTo("03020a3c");
        ask(socket, ONE_INPUT_FOUR_A_PACKET);
        ask(socket, "10 0fb0 0002 04 00000001");
        assertThat(ask(socket, "10 137e 0002 04 00000001")).isEqualTo("10137e0002");
        IntStream.range(0, 5).forEach(i -> daq.scan(0));
        stream.drop(9);
        IntStream.range(0, 11).forEach(i -> daq.scan(0));
        assertThat(HexFormat.of().formatHex(samples.getInputStream().readNBytes(48)))
            .isEqualTo(
                "0000 0000 0012 014c1000 0000 0000 0000 82c9 82c9 82c9 82c9 0001 0000 0012 014c1000 0000 0b7d 0009 82c9 ffff 82c9 82c9"
                    .replace(" ", ""));
        assertThat(stream.scansSent()).isEqualTo(16);
      }
    }
  }

  @Test
  void theRegulatorTakesItsSetpointAsAFloat() throws IOException {
    AlicatPc regulator = new AlicatPc(1, 1e5);
    try (TcpEndpoint server = serve(regulator);
        Socket socket = connect(server.port())) {
      assertThat(ask(socket, "10 03f1 0002 04 41480000")).isEqualTo("1003f10002");
      assertThat(regulator.setpoint()).isEqualTo(12.5e5);
      regulator.measure(2e5);
      assertThat(ask(socket, "04 04b2 0002")).isEqualTo("040440000000");
    }
  }

  @Test
  void readingAT7LineByItselfLetsGoOfItsLoad() {
    T7Lines lines = new T7Lines();
    lines.write(2001, new int[] {1});
    lines.read(2800, 2);
    assertThat(lines.driven()).isEqualTo(0b10);
    lines.read(2001, 1);
    assertThat(lines.driven()).isZero();
  }

  @Property(tries = 150, seed = "10")
  void theServerOutlivesGarbageAndTakesARequestSplitAnywhere(
      @ForAll @IntRange(max = 12) int split, @ForAll @Size(max = 40) byte[] garbage)
      throws IOException {
    byte[] request = HexFormat.of().parseHex("123400000006010309020001");
    try (TcpEndpoint server = serve(new DeltaMs300(1, 60));
        Socket noisy = connect(server.port());
        Socket socket = connect(server.port())) {
      try {
        noisy.getOutputStream().write(request, 0, Math.min(split, 8));
        noisy.getOutputStream().write(garbage);
        noisy.shutdownOutput();
        noisy.getInputStream().readAllBytes();
      } catch (SocketException reset) {
        // Hanging up is a fair answer to garbage; a time-out is not caught here.
      }
      socket.setTcpNoDelay(true);
      socket.getOutputStream().write(request, 0, split);
      socket.getOutputStream().write(request, split, 12 - split);
      assertThat(HexFormat.of().formatHex(socket.getInputStream().readNBytes(11)))
          .isEqualTo("1234000000050103020003");
    }
  }
}
