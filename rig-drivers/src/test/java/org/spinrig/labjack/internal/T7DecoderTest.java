package org.spinrig.labjack.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.devices.internal.SampleSource;

class T7DecoderTest implements SampleSource.Receiver {
  private static final int MARK = 0xFFFF;

  private final List<String> heard = new ArrayList<>();
  private final ByteArrayOutputStream wire = new ByteArrayOutputStream();
  private int number;

  @Override
  public void volts(float[] interleaved, int scans) {
    IntStream.range(0, scans)
        .forEach(i -> heard.add((int) interleaved[2 * i] + "," + (int) interleaved[2 * i + 1]));
  }

  @Override
  public void lost(int scans) {
    heard.add("lost " + scans);
  }

  @Override
  public void failed(String cause) {
    heard.add(cause);
  }

  private void packet(int status, int extra, int... samples) {
    wire.writeBytes(
        HexFormat.of()
            .parseHex(
                String.format(
                    "%04x0000%04x014c10000000%04x%04x",
                    number++, 10 + 2 * samples.length, status, extra)));
    IntStream.of(samples)
        .forEach(sample -> wire.writeBytes(new byte[] {(byte) (sample >> 8), (byte) sample}));
  }

  private void decode(boolean countIncludesMarker) throws IOException {
    T7Decoder decoder = new T7Decoder(2, new T7Calibration(1, -2, 100), countIncludesMarker, this);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(wire.toByteArray()));
    while (in.available() > 0) {
      decoder.readPacket(in);
    }
  }

  @Property(tries = 9, seed = "4")
  void scansMayStraddlePacketsAndEachSideHasItsOwnSlope(@ForAll @IntRange(max = 6) int split)
      throws IOException {
    T7DecoderTest fresh = new T7DecoderTest();
    int[] samples = {101, 99, 102, 98, 103, 97};
    fresh.packet(0, 0, Arrays.copyOfRange(samples, 0, split));
    fresh.packet(0, 0, Arrays.copyOfRange(samples, split, 6));
    fresh.decode(true);
    assertThat(fresh.heard).containsExactly("1,-2", "2,-4", "3,-6");
  }

  @ParameterizedTest
  @CsvSource({"true, lost 40", "false, lost 41"})
  void skippedScansStandWhereTheMarkerIs(boolean counted, String lost) throws IOException {
    packet(2940, 0, 101, 101);
    packet(2941, 40, 102, 102, MARK);
    packet(0, 0, MARK, 103, 103);
    decode(counted);
    assertThat(heard).containsExactly("1,1", "2,2", lost, "3,3");
  }

  @Test
  void aMarkerAheadOfItsCountKeepsTheTotal() throws IOException {
    packet(2940, 0, MARK, MARK);
    packet(2941, 40, 103, 103);
    decode(true);
    assertThat(heard).containsExactly("lost 1", "lost 39", "3,3");
  }

  @Test
  void aSkipWithNoMarkerEndsTheStream() {
    IntStream.of(2941, 0, 0).forEach(status -> packet(status, 7, 101, 101));
    assertThatThrownBy(() -> decode(true)).hasMessageContaining("skipped 7 scans without marking");
  }

  @Test
  void aMissingPacketEndsTheStream() {
    packet(0, 0, 101, 101);
    number++;
    packet(0, 0, 101, 101);
    assertThatThrownBy(() -> decode(true)).hasMessageContaining("packet 1 is missing");
  }

  @ParameterizedTest
  @ValueSource(ints = {2942, 2943, 2945, 1})
  void anErrorStatusEndsTheStream(int status) {
    packet(status, 0, 101, 101);
    assertThatThrownBy(() -> decode(true)).hasMessageContaining("status " + status);
    assertThat(heard).isEmpty();
  }

  /** Reads to the end of a stream that arrives in pieces of these sizes, and gives why it ended. */
  private IOException drain(byte[] bytes, List<Integer> pieces) {
    List<InputStream> parts = new ArrayList<>();
    for (int at = 0, piece = 0; at < bytes.length; at += pieces.get(piece++ % pieces.size())) {
      parts.add(new ByteArrayInputStream(bytes, at, pieces.get(piece % pieces.size())));
    }
    DataInputStream in =
        new DataInputStream(new SequenceInputStream(Collections.enumeration(parts)));
    T7Decoder decoder = new T7Decoder(2, new T7Calibration(1, -2, 100), true, this);
    try {
      for (int packets = 0; packets <= bytes.length / 16; packets++) {
        decoder.readPacket(in);
      }
    } catch (IOException e) {
      return e;
    }
    throw new AssertionError("it read packets that took no bytes");
  }

  private byte[] threePackets() {
    packet(0, 0, 101, 101, 102);
    packet(2941, 7, 102, MARK, MARK);
    packet(0, 0, 103, 103);
    return wire.toByteArray();
  }

  @Property(tries = 100, seed = "8")
  void theStreamMayBeSplitAnywhere(
      @ForAll @Size(min = 1, max = 9) List<@IntRange(min = 1, max = 30) Integer> pieces) {
    T7DecoderTest fresh = new T7DecoderTest();
    assertThat(fresh.drain(fresh.threePackets(), pieces)).isInstanceOf(EOFException.class);
    assertThat(fresh.heard).containsExactly("1,1", "2,2", "lost 7", "3,3");
  }

  @Property(tries = 1000, seed = "9")
  void garbageAnywhereEndsTheStreamWithAReason(
      @ForAll @IntRange(max = 63) int at, @ForAll @Size(max = 40) byte[] garbage) {
    T7DecoderTest fresh = new T7DecoderTest();
    byte[] bytes = Arrays.copyOf(fresh.threePackets(), Math.max(64, at + garbage.length));
    System.arraycopy(garbage, 0, bytes, at, garbage.length);
    assertThat(fresh.drain(bytes, List.of(7)))
        .matches(end -> end instanceof EOFException || !end.getMessage().isBlank());
  }
}
