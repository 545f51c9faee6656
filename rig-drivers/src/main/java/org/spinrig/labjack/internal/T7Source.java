package org.spinrig.labjack.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinrig.devices.internal.Claim;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.input.internal.Section;
import org.spinrig.modbus.internal.ModbusLink;
import org.spinrig.modbus.internal.SharedLink;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** Configures a T7 over Modbus and reads its stream from a second socket. */
public final class T7Source implements SampleSource {
  private static final double MOST_SAMPLES_PER_SECOND = 100_000;
  private static final List<String> INPUTS =
      IntStream.range(0, 14).mapToObj(n -> "AIN" + n).toList();
  private static final int PRODUCT_ID = 60000;
  private static final int LAST_ERROR = 55000;
  private static final int SCAN_RATE = 4002;
  private static final int DATA_TYPE = 4018;
  private static final int SCAN_LIST = 4100;
  private static final int ENABLE = 4990;
  private static final int RANGE = 40000;
  private static final int NEGATIVE_INPUT = 41000;
  private static final int SINGLE_ENDED = 199;
  private static final int NOT_STREAMING = 2620;
  private static final int BUFFER_BYTES = 32768;
  private static final int TO_ETHERNET = 1;

  private final ModbusLink link;

  /** A T7 takes two connections: this link, and its spare for a stop. */
  private final SharedLink shared;

  private final T7Digital digital;
  private final int streamPort;
  private final double rate;
  private final double skew;
  private final boolean countIncludesMarker;
  private final List<Channel> channels;
  private final List<Integer> inputs = new ArrayList<>();
  private final Socket stream = new Socket();
  private @Nullable T7Calibration calibration;
  private boolean started;
  private volatile boolean closing;

  T7Source(String name, Section settings, Stand stand) {
    settings.allow(
        "profile", "tcp", "unit", "stream_port", "rate", "channel_skew", "gap_marker", "watchdog");
    link = ModbusLink.of(name, settings);
    shared = new SharedLink(link);
    digital = new T7Digital(shared, T7Watchdog.read(settings));
    streamPort = settings.integer("stream_port", 1, 65535, 702);
    rate = settings.get("rate").positive(Dimension.FREQUENCY);
    channels = stand.channels();
    if (rate < 200 || rate * channels.size() > MOST_SAMPLES_PER_SECOND) {
      throw settings
          .get("rate")
          .error(
              "with "
                  + channels.size()
                  + " channels a T7 can scan at 200 Hz to "
                  + Figures.of(Math.floor(MOST_SAMPLES_PER_SECOND / channels.size()), "Hz"));
    }
    skew = settings.nonNegative("channel_skew", Dimension.TIME, 8e-6);
    if (skew * channels.size() * rate > 1) {
      throw settings.get("channel_skew").error("the channels would not fit in one scan");
    }
    countIncludesMarker =
        settings
            .find("gap_marker")
            .map(value -> value.choice("choice", List.of("counted", "extra")).equals("counted"))
            .orElse(true);
    for (Section wiring : stand.wiring()) {
      wiring.get("device").choice("acquisition device", List.of(name));
      int input = INPUTS.indexOf(wiring.get("input").choice("input", INPUTS));
      if (inputs.contains(input)) {
        throw wiring
            .get("input")
            .error(
                "channel '"
                    + channels.get(inputs.indexOf(input)).name()
                    + "' is on this input already");
      }
      inputs.add(input);
    }
  }

  @Override
  public String label() {
    return link.label();
  }

  public T7Digital digital() {
    return digital;
  }

  public Claim lease() {
    return new T7Lease(shared);
  }

  @Override
  public double nominalRate() {
    return rate;
  }

  @Override
  public Layout connect() {
    requireT7(link);
    stopStream();
    calibration = T7Calibration.read(link);
    for (int input : inputs) {
      link.write(RANGE + 2 * input, ModbusLink.words(Float.floatToIntBits(10)));
      link.write(NEGATIVE_INPUT + input, SINGLE_ENDED);
    }
    // A packet every 10 ms or sooner bounds how late a trip can be.
    int packet =
        Math.min(T7Decoder.MOST_SAMPLES / inputs.size(), (int) (rate / 100)) * inputs.size();
    link.write(
        SCAN_RATE,
        ModbusLink.words(
            Float.floatToIntBits((float) rate), inputs.size(), packet, 0, 0, BUFFER_BYTES));
    link.write(DATA_TYPE - 2, ModbusLink.words(TO_ETHERNET, 0, 0));
    link.write(SCAN_LIST, ModbusLink.words(inputs.stream().mapToInt(input -> 2 * input).toArray()));
    double actual = Float.intBitsToFloat(link.readInt(SCAN_RATE));
    if (!(Math.abs(actual / rate - 1) < 0.05)) {
      throw new DeviceException(
          label(),
          "asked for " + Figures.of(rate, "Hz") + ", it would scan at " + Figures.of(actual, "Hz"));
    }
    try {
      stream.connect(new InetSocketAddress(link.host(), streamPort), 2000);
    } catch (IOException e) {
      throw new DeviceException(
          label(), "cannot connect to its stream port " + streamPort + ": " + e.getMessage());
    }
    return new Layout(channels, actual, skew);
  }

  @Override
  public void start(SampleSource.Receiver receiver) {
    T7Decoder decoder =
        new T7Decoder(
            inputs.size(), Objects.requireNonNull(calibration), countIncludesMarker, receiver);
    started = true;
    try {
      link.write(ENABLE, ModbusLink.words(1));
    } catch (DeviceException e) {
      throw new DeviceException(
          label(), "it refused to stream, with LabJack error " + link.read(LAST_ERROR, 1)[0]);
    }
    Thread reader = new Thread(() -> read(decoder, receiver), "t7-stream");
    reader.setDaemon(true);
    reader.start();
  }

  static void requireT7(ModbusLink link) {
    if (Float.intBitsToFloat(link.readInt(PRODUCT_ID)) != 7) {
      throw new DeviceException(link.label(), "it is not a LabJack T7");
    }
  }

  private void read(T7Decoder decoder, SampleSource.Receiver receiver) {
    try {
      DataInputStream in =
          new DataInputStream(new BufferedInputStream(stream.getInputStream(), 1 << 16));
      while (!closing) {
        decoder.readPacket(in);
      }
    } catch (IOException | RuntimeException e) {
      if (!closing) {
        receiver.failed(
            label() + ": " + (e instanceof EOFException ? "it closed the stream" : e.getMessage()));
      }
    }
  }

  /** A T7 calls it an error to stop a stream that is not running. */
  private void stopStream() {
    try {
      link.write(ENABLE, ModbusLink.words(0));
    } catch (DeviceException e) {
      if (link.read(LAST_ERROR, 1)[0] != NOT_STREAMING) {
        throw e;
      }
    }
  }

  @Override
  public void close() {
    closing = true;
    try (link;
        stream) {
      if (started) {
        started = false;
        stopStream();
      }
    } catch (IOException | DeviceException e) {
      // The samples are in, and the next connect stops a stream that was left running.
    }
  }
}
