package org.spinrig.microepsilon.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.lines.internal.Heard;

class GapSensorsTest {
  /** Captured from a real capaNCDT 6200. */
  private static final String PACKET =
      "5341454d48a33e003e08000001000000000000000000000004000100ee521300e38e6700";

  private static Heard capa(String hex, int piece) throws IOException {
    Heard heard = new Heard();
    CapaDecoder decoder = new CapaDecoder(List.of(0), heard);
    for (DataInputStream in = Heard.inPieces(HexFormat.of().parseHex(hex), piece);
        in.available() > 0; ) {
      decoder.readPacket(in);
    }
    return heard;
  }

  private static List<Float> opto(byte[] bytes, int piece) {
    OptoDecoder decoder = new OptoDecoder();
    List<Float> shares = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += piece) {
      byte[] part = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + piece));
      float[] found = new float[part.length];
      IntStream.range(0, decoder.decode(part, part.length, found))
          .forEach(i -> shares.add(found[i]));
    }
    return shares;
  }

  private static byte[] optoValue(int value) {
    return new byte[] {
      (byte) (value % 64), (byte) (0x40 + value / 64 % 64), (byte) (0x80 + value / 4096)
    };
  }

  @Property(tries = 36, seed = "1")
  void theCapturedPacketIsReadAtAnySplit(@ForAll @IntRange(min = 1, max = 36) int piece)
      throws IOException {
    assertThat(capa(PACKET, piece).samples.get(0)).isCloseTo(0.404524f, within(1e-6f));
  }

  @Test
  void halfScaleIsJustUnderHalfTheRangeAndEitherEndIsAGap() throws IOException {
    assertThat(2000 * capa(PACKET.replace("e38e6700", "ffff7f00"), 9).samples.get(0))
        .isBetween(999.999f, 1000f);
    assertThat(capa(PACKET.replace("e38e6700", "ffffff00"), 9).samples).containsExactly(Float.NaN);
    assertThat(capa(PACKET.replace("e38e6700", "00000000"), 9).samples).containsExactly(Float.NaN);
  }

  @Test
  void theCounterShowsLostFramesAndARestart() throws IOException {
    assertThat(capa(PACKET + PACKET.replace("ee5213", "f25213"), 9).events)
        .containsExactly("lost 3 after 1");
    assertThatThrownBy(() -> capa(PACKET + PACKET, 9)).hasMessageContaining("has it restarted?");
  }

  @Property(tries = 300, seed = "2")
  void garbageEndsTheCapasStream(
      @ForAll @IntRange(max = 35) int sound, @ForAll @Size(max = 200) byte[] garbage) {
    assertThatThrownBy(
            () ->
                capa(
                    PACKET.substring(0, 2 * sound)
                        + HexFormat.of().formatHex(garbage)
                        + "55".repeat(67),
                    7))
        .isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9})
  void theOptosVectorsAreMidRangeAndNoPeak(int piece) {
    assertThat(opto(HexFormat.of().parseHex("387f873c7ebf387f87"), piece))
        .containsExactly(0.5f, Float.NaN, 0.5f);
  }

  @Test
  void theOptosRangeEndsWhereItsManualSaysAndItsErrorsAreGaps() {
    assertThat(opto(optoValue(643), 3).get(0)).isCloseTo(0, within(2e-5f));
    assertThat(opto(optoValue(64887), 3).get(0)).isCloseTo(1, within(2e-4f));
    IntStream.rangeClosed(262075, 262082)
        .forEach(error -> assertThat(opto(optoValue(error), 3)).containsExactly(Float.NaN));
  }

  @ParameterizedTest
  @ValueSource(strings = {"7f87", "3887", "387f"})
  void aValueThatLostAByteIsOneGap(String broken) {
    assertThat(opto(HexFormat.of().parseHex("387f87" + broken + "387f87"), 2))
        .containsExactly(0.5f, Float.NaN, 0.5f);
  }

  @Property(tries = 300, seed = "3")
  void theOptoFindsItsStepAfterGarbage(
      @ForAll @Size(max = 200) byte[] garbage, @ForAll @IntRange(min = 1, max = 9) int piece) {
    assertThat(
            opto(
                ByteBuffer.allocate(garbage.length + 3).put(garbage).put(optoValue(32760)).array(),
                piece))
        .endsWith(0.5f);
  }
}
