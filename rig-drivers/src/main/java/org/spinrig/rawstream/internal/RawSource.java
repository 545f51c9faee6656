package org.spinrig.rawstream.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinrig.devices.internal.Checkup;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Instrument;
import org.spinrig.devices.internal.SampleSource;
import org.spinrig.input.internal.Section;
import org.spinrig.lines.internal.Pump;
import org.spinrig.lines.internal.SocketLine;
import org.spinrig.stand.internal.Address;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Input;
import org.spinrig.stand.internal.Layout;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/** Connects to a sender, checks its header against the rig file, and reads its blocks. */
final class RawSource implements Instrument {
  private static final int USUAL_PORT = 5025;
  private static final int HEADER_MILLIS = 5000;

  private final String name;
  private final Address address;
  private final double rate;
  private final List<Channel> channels;
  private final List<Integer> inputs;
  private final Pump pump = new Pump();
  private @Nullable Connection connection;

  private record Connection(Socket socket, DataInputStream in, RawHeader header) {}

  RawSource(String name, Section settings, List<Input> wired) {
    settings.allow("profile", "tcp", "rate", "keyphasor_input");
    this.name = name;
    address = Address.read(settings.get("tcp"), USUAL_PORT);
    rate = settings.get("rate").positive(Dimension.FREQUENCY);
    if (rate < 200 || rate > 2e6) {
      throw settings.get("rate").error("must be from 200 Hz to 2000 kHz");
    }
    Input.requireDigital(wired, false);
    wired.forEach(input -> input.terminal().integer(1, RawHeader.MOST_CHANNELS));
    channels = Input.channels(wired);
    inputs = Input.numbers(wired, Input.counted(RawHeader.MOST_CHANNELS));
  }

  @Override
  public String label() {
    return name + " at " + address;
  }

  @Override
  public Optional<String> identity() {
    return Optional.of(SocketLine.identityOf(address));
  }

  @Override
  public double nominalRate() {
    return rate;
  }

  @Override
  public Layout connect() {
    RawHeader header = opened().header();
    if (!(Math.abs(header.rate() / rate - 1) < 0.05)
        || Collections.max(inputs) >= header.channels()) {
      throw new DeviceException(
          label(),
          "it sends "
              + header
              + ", but the rig file wants input "
              + (Collections.max(inputs) + 1)
              + " and "
              + Figures.of(rate, "Hz"));
    }
    int stride = inputs.size() < 2 ? 1 : inputs.get(1) - inputs.get(0);
    if (header.skew() > 0
        && (stride < 0
            || IntStream.range(1, inputs.size())
                .anyMatch(i -> inputs.get(i) - inputs.get(i - 1) != stride))) {
      throw new DeviceException(
          label(),
          "it samples its channels one after another, so the rig file must list them in its order,"
              + " with none left out between");
    }
    return new Layout(channels, header.rate(), header.skew() * Math.abs(stride));
  }

  private Connection opened() {
    if (connection == null) {
      try {
        Socket socket = SocketLine.connect(address);
        try {
          socket.setSoTimeout(HEADER_MILLIS);
          DataInputStream in =
              new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16));
          connection = new Connection(socket, in, RawHeader.read(in));
          socket.setSoTimeout(0);
        } catch (IOException e) {
          socket.close();
          throw e instanceof SocketTimeoutException || e instanceof EOFException
              ? new IOException("it sent no header; is another reader connected to it?")
              : e;
        }
      } catch (IOException e) {
        throw new DeviceException(label(), String.valueOf(e.getMessage()));
      }
    }
    return connection;
  }

  @Override
  public void examine(Checkup checkup) {
    checkup.identity("raw stream, " + opened().header()).state("ready");
    connect();
  }

  @Override
  public void start(SampleSource.Receiver receiver) {
    Connection open = opened();
    RawDecoder decoder = new RawDecoder(open.header(), channels, inputs, receiver);
    try {
      open.socket().getOutputStream().write('S');
    } catch (IOException e) {
      throw new DeviceException(label(), "it closed the connection");
    }
    pump.start(label(), receiver, () -> decoder.readBlock(open.in()));
  }

  @Override
  public void close() {
    if (connection != null) {
      pump.stop(connection.socket());
    }
  }
}
