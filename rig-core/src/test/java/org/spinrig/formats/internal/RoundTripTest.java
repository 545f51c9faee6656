package org.spinrig.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.input.internal.InputException;

class RoundTripTest {
  private static final List<String> NAMES =
      List.of("upper_x", "=1+1", "진동 y", "a \"b\", c", "rate_hz", "Ø;2");
  private static final List<String> UNITS = List.of("um", "V", "m/s2", "mm/s", "°C");

  @TempDir private Path folder;

  static Stream<Arguments> cases() {
    return Stream.of(Export.values())
        .flatMap(format -> IntStream.range(0, 12).mapToObj(seed -> Arguments.of(format, seed)));
  }

  static List<Trace> random(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = random.nextInt(20, 700);
    Timing timing =
        Timing.even(
            random.nextInt(3) * 1.25, List.of(5000.0, 3000.0, 51_200.0, 952.38).get(seed % 4));
    return IntStream.range(0, 1 + seed % NAMES.size())
        .mapToObj(
            i -> {
              double[] values =
                  DoubleStream.generate(
                          () ->
                              random.nextInt(20) == 0
                                  ? Double.NaN
                                  : (float)
                                      (random.nextGaussian() * Math.pow(10, random.nextInt(-8, 9))))
                      .limit(count)
                      .toArray();
              return new Trace(
                  NAMES.get(i),
                  UNITS.get(random.nextInt(UNITS.size())),
                  timing,
                  Samples.generated(count, () -> Arrays.stream(values).iterator()::nextDouble));
            })
        .toList();
  }

  static List<Float> values(Trace trace) {
    List<Float> values = new ArrayList<>();
    trace.samples().forEach(value -> values.add((float) value));
    return values;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void namesUnitsTimesValuesAndGapsComeBack(Export format, int seed) {
    List<Trace> written = random(seed);
    format.write(written, true, folder.resolve("out"));
    try (DataFile file = Readers.open(folder.resolve("out"), TextOptions.NONE)) {
      assertThat(file.warnings()).isEmpty();
      assertThat(file.traces())
          .zipSatisfy(
              written,
              (read, own) -> {
                assertThat(read.name()).isEqualTo(own.name());
                assertThat(read.unit()).isEqualTo(own.unit());
                assertThat(read.timing().rate())
                    .isCloseTo(own.timing().rate(), withinPercentage(1e-3));
                assertThat(read.timing().start()).isCloseTo(own.timing().start(), within(1e-6));
                assertThat(values(read)).isEqualTo(values(own));
              });
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileCutShortGivesOnlyTrueValuesAndSaysSo(Export format, int seed) throws IOException {
    List<Trace> written = random(seed);
    format.write(written, true, folder.resolve("out"));
    byte[] whole = Files.readAllBytes(folder.resolve("out"));
    Path cut =
        Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 21 - 4 * seed));
    try (DataFile file = Readers.open(cut, TextOptions.NONE)) {
      List<Float> last = values(file.traces().get(written.size() - 1));
      assertThat(last.size())
          .isBetween(
              (int) written.get(0).samples().count() - 20,
              (int) written.get(0).samples().count() - 1);
      // Text that is cut within its last number can still be a number.
      int sure = last.size() - (format == Export.CSV ? 1 : 0);
      assertThat(last.subList(0, sure))
          .isEqualTo(values(written.get(written.size() - 1)).subList(0, sure));
      assertThat(format == Export.CSV || file.warnings().toString().contains("cut short")).isTrue();
    }
  }

  @Test
  void anExistingFileIsKept() throws IOException {
    Path path = Files.writeString(folder.resolve("mine.csv"), "mine");
    assertThatThrownBy(() -> Export.CSV.write(random(1), false, path))
        .hasMessageContaining("never overwritten");
    assertThat(path).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource({"WAV, 22, ffff, channels", "MAT, 160, ffffff7f, claims", "MAT, 124, 0002, 7.3"})
  void anAbsurdHeaderIsRefused(Export format, int at, String bytes, String cause)
      throws IOException {
    format.write(random(1), false, folder.resolve("out"));
    Path bad =
        Files.write(
            folder.resolve("bad"),
            ByteBuffer.wrap(Files.readAllBytes(folder.resolve("out")))
                .put(at, HexFormat.of().parseHex(bytes))
                .array());
    assertThatThrownBy(() -> Readers.open(bad, TextOptions.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
