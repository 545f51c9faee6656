package org.spinrig.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

class RecordingTest {
  private static final Layout LAYOUT =
      new Layout(
          List.of(Channel.Probe.plain("it's", "um"), new Channel.Pulses("key", true, 1, true, 1)),
          100,
          0);
  private static final int SEGMENT_SCANS = 25;

  private record Played(List<Float> samples, List<Damage> damage) {}

  private static List<Float> samples(int scans) {
    return IntStream.range(0, scans)
        .boxed()
        .flatMap(i -> Stream.of(i % 17 == 3 ? Float.NaN : (float) i, (float) -i))
        .toList();
  }

  private static byte[] written(int scans) throws IOException {
    Path path = Files.createTempFile("recording", ".tdms");
    Files.delete(path);
    List<Float> samples = samples(scans);
    try (TdmsWriter writer = new TdmsWriter(path, LAYOUT, Map.of("serial", "세탁기"))) {
      IntStream.range(0, scans)
          .forEach(i -> writer.accept(new float[] {samples.get(2 * i), samples.get(2 * i + 1)}, 1));
    }
    byte[] bytes = Files.readAllBytes(path);
    Files.delete(path);
    return bytes;
  }

  private static Played play(byte[] bytes) throws IOException {
    Path path = Files.write(Files.createTempFile("recording", ".tdms"), bytes);
    List<Float> samples = new ArrayList<>();
    List<Damage> damage =
        new Recording(path, LAYOUT, true)
            .inspect(
                (block, scans) ->
                    IntStream.range(0, 2 * scans).forEach(i -> samples.add(block[i])));
    Files.delete(path);
    return new Played(samples, damage);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 25, 26, 260})
  void givesBackEverySample(int scans) throws IOException {
    assertThat(play(written(scans))).isEqualTo(new Played(samples(scans), List.of()));
  }

  @Test
  void aFileCutAtAnyByteGivesEveryWholeSegment() throws IOException {
    byte[] bytes = written(100);
    int[] ends = new int[4];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = written(SEGMENT_SCANS * (i + 1)).length;
    }
    for (int length = 0; length <= bytes.length; length++) {
      int kept = length;
      int whole = (int) IntStream.of(ends).filter(end -> end <= kept).count();
      assertThat(play(Arrays.copyOf(bytes, length)).samples())
          .as("cut to %d bytes", length)
          .isEqualTo(samples(SEGMENT_SCANS * whole));
    }
  }

  @Test
  void aBitFlippedInAnyByteIsLocatedAndCostsOneSegment() throws IOException {
    byte[] bytes = written(100);
    for (int at = 0; at < bytes.length; at++) {
      byte[] spoilt = bytes.clone();
      spoilt[at] ^= (byte) (1 << at % 8);
      Played played = play(spoilt);
      assertThat(played.damage()).as("byte %d", at).hasSize(1);
      Damage damage = played.damage().get(0);
      assertThat((long) at).isBetween(damage.fromByte(), damage.toByte() - 1);
      List<Float> expected = new ArrayList<>(samples(damage.isTail() ? 100 - SEGMENT_SCANS : 100));
      if (!damage.isTail()) {
        Collections.fill(
            expected.subList(
                2 * (int) damage.firstScan(), 2 * (int) (damage.firstScan() + SEGMENT_SCANS)),
            Float.NaN);
      }
      assertThat(played.samples()).isEqualTo(expected);
    }
  }

  @Property(tries = 100, seed = "2")
  void bytesRemovedOrReplacedNeverMoveOrChangeASample(
      @ForAll @IntRange(max = 2000) int at,
      @ForAll @IntRange(min = 1, max = 900) int removed,
      @ForAll byte[] inserted)
      throws IOException {
    byte[] bytes = written(250);
    Played played =
        play(
            ByteBuffer.allocate(bytes.length - removed + inserted.length)
                .put(bytes, 0, at)
                .put(inserted)
                .put(bytes, at + removed, bytes.length - at - removed)
                .array());
    List<Float> truth = samples(250);
    assertThat(played.samples()).hasSize(500);
    assertThat(IntStream.range(0, 500))
        .allMatch(
            i -> played.samples().get(i).isNaN() || played.samples().get(i).equals(truth.get(i)));
    assertThat(played.damage().isEmpty()).isEqualTo(played.samples().equals(truth));
  }

  @Test
  void theZerosThatAPowerCutLeavesAreNoSamples() throws IOException {
    byte[] bytes = written(100);
    Played played =
        play(Arrays.copyOf(Arrays.copyOf(bytes, bytes.length - 40), bytes.length + 8192));
    assertThat(played.samples()).isEqualTo(samples(75));
    assertThat(played.damage()).singleElement().matches(Damage::isTail);
  }
}
