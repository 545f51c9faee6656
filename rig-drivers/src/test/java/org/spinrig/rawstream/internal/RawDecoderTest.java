package org.spinrig.rawstream.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.spinrig.lines.internal.Heard;
import org.spinrig.stand.internal.Channel;

class RawDecoderTest {
  /**
   * Two channels, of which the second holds these counts. A block is its first scan's number, and
   * then its counts.
   */
  private static byte[] stream(int type, int[]... blocks) {
    ByteBuffer bytes = ByteBuffer.allocate(999).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("SPRG".getBytes(US_ASCII))
        .putShort((short) 1)
        .putShort((short) type)
        .putInt(2)
        .putDouble(1000)
        .putDouble(0.5)
        .putDouble(0);
    for (int[] block : blocks) {
      bytes.put("DATA".getBytes(US_ASCII)).putInt(block.length - 1).putLong(block[0]);
      IntStream.of(block)
          .skip(1)
          .flatMap(count -> IntStream.of(7, count))
          .forEach(
              count -> {
                switch (type) {
                  case 1 -> bytes.putShort((short) count);
                  case 2 -> bytes.putInt(count);
                  default -> bytes.putFloat(count);
                }
              });
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static Heard decode(byte[] bytes, int piece) throws IOException {
    Heard heard = new Heard();
    DataInputStream in = Heard.inPieces(bytes, piece);
    RawDecoder decoder =
        new RawDecoder(
            RawHeader.read(in), List.of(Channel.Probe.plain("x", "um")), List.of(1), heard);
    while (in.available() > 0) {
      decoder.readBlock(in);
    }
    return heard;
  }

  @Property(tries = 60, seed = "1")
  void eachTypeIsReadAtAnySplitAndAJumpIsCounted(
      @ForAll @IntRange(min = 1, max = 3) int type, @ForAll @IntRange(min = 1, max = 20) int piece)
      throws IOException {
    Heard heard = decode(stream(type, new int[] {50, 2, -4}, new int[] {57, 6}), piece);
    assertThat(heard.samples).containsExactly(1f, -2f, 3f);
    assertThat(heard.events).containsExactly("lost 5 after 2");
  }

  @Test
  void aCounterThatGoesBackEndsTheStream() {
    assertThatThrownBy(() -> decode(stream(1, new int[] {50, 2}, new int[] {0, 2}), 9))
        .hasMessageContaining("from 51 to 0");
  }

  @Test
  void aConverterAtItsRailTrips() throws IOException {
    assertThat(decode(stream(1, new int[] {0, 32767, 32767, 32767}), 9).events)
        .singleElement()
        .asString()
        .contains("open or saturated");
  }

  @Property(tries = 300, seed = "2")
  void garbageEndsTheStream(
      @ForAll @IntRange(max = 60) int sound, @ForAll @Size(max = 200) byte[] garbage) {
    byte[] bytes =
        ByteBuffer.allocate(sound + garbage.length + 31)
            .put(stream(2, new int[] {0, 1, 2}), 0, sound)
            .put(garbage)
            .array();

    assertThatThrownBy(() -> decode(bytes, 5)).isInstanceOf(IOException.class);
  }
}
