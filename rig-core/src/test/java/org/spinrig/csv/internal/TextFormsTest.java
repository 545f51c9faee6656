package org.spinrig.csv.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.formats.internal.Readers;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.YamlFile;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/**
 * One table, as people and programs save it. Each form gives the clean result, or names its
 * trouble.
 */
class TextFormsTest {
  private static final String HEAD = "time_s,gap_um,key";
  private static final int ROWS = 120;

  @TempDir private Path folder;

  private static double gap(int row) {
    return 1200.25 - 20 * row;
  }

  private static String table(String head, IntFunction<String> time) {
    return head
        + "\n"
        + IntStream.range(0, ROWS)
            .mapToObj(i -> time.apply(i) + "," + gap(i) + "," + i % 2 + "\n")
            .collect(Collectors.joining());
  }

  private static String table(String head) {
    return table(head, i -> Figures.fixed(i / 400.0, 4));
  }

  private static String stamped(String pattern) {
    return table(
        "When,gap_um,key",
        i ->
            LocalDateTime.of(2025, 1, 31, 23, 59, 59, 900_000_000)
                .plusNanos(2_500_000L * i)
                .format(DateTimeFormatter.ofPattern(pattern, Locale.ROOT)));
  }

  private static String european(String text) {
    return text.replace(',', ';').replace('.', ',');
  }

  private DataFile open(byte[] bytes, TextOptions options) throws IOException {
    return Readers.open(Files.write(folder.resolve("table.dat"), bytes), options);
  }

  private static void requireClean(DataFile file, String name) {
    assertThat(file.traces()).hasSize(2);
    Trace gap = file.traces().get(0);
    assertThat(gap.name()).isEqualToIgnoringCase(name);
    assertThat(gap.unit()).isEqualTo("um");
    assertThat(gap.timing().rate()).isCloseTo(400, withinPercentage(0.05));
    assertThat(gap.timing().uneven()).isEmpty();
    List<Double> values = new ArrayList<>();
    gap.samples().forEach(values::add);
    assertThat(values).isEqualTo(IntStream.range(0, ROWS).mapToObj(TextFormsTest::gap).toList());
  }

  static Stream<String> forms() {
    String clean = table(HEAD);
    return Stream.of(
        clean,
        clean.replace("\n", "\r\n"),
        clean.replace("\n", "\r"),
        clean.strip(),
        clean.replace(',', '\t'),
        clean.replace(",", "  "),
        clean.replace(",", " | "),
        clean.replace(",", ", "),
        european(clean),
        european(clean).replace(';', '\t'),
        "sep=;\n" + european(clean).replaceAll(";1(\\d{3}),", ";1.$1,"),
        european(clean).replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        clean.replaceAll(",1(\\d{3}\\.\\d+)", ",\"1,$1\""),
        "Spin test 7, bay 2\n2025-01-31\nOperator,Kim\n\n" + clean,
        "Spin test,,\n,,\n" + clean + ",,\n",
        clean.replace("\n", ",\n\n"),
        clean.toUpperCase(Locale.ROOT),
        clean.replace("-", "−"),
        "# " + clean + "# done\n",
        clean + "End of data\n",
        clean.replaceFirst("\n0.1000", "\n" + HEAD + "\n0.1000"),
        table("Time,gap,key\ns,µm,V"),
        table("Time,gap,key\n[s],[um],"),
        table("Time (s),gap [µm],key"),
        table("Time / ms,gap / um,key", i -> String.valueOf(2.5 * i)),
        table(HEAD, i -> Figures.fixed(i / 400.0, 3)),
        table("timestamp,gap_um,key", i -> Figures.fixed(1.7e9 + i / 400.0, 4)),
        "Sample rate: 0.4 kHz\n" + table("index,gap_um,key", String::valueOf),
        "CH1V\n" + table("n,gap_um,key,tInc = 2.5e-3", String::valueOf),
        stamped("yyyy-MM-dd'T'HH:mm:ss.SSSS'+09:00'"),
        stamped("dd/MM/yyyy HH:mm:ss.SSSS"),
        stamped("M/d/yy h:mm:ss.SSSS a"),
        stamped("HH:mm:ss.SSSS"),
        european(stamped("yyyy-MM-dd HH:mm:ss.SSSS")),
        stamped("yyyy-MM-dd,HH:mm:ss.SSSS").replace("When", "Date,Time"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheCleanResult(String text) throws IOException {
    try (DataFile file = open(text.getBytes(UTF_8), TextOptions.NONE)) {
      requireClean(file, "gap");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, 진동, µm",
    "UTF-16LE, true, 진동, µm",
    "UTF-16BE, true, gap, um",
    "UTF-16LE, false, Größe, µm",
    "UTF-32LE, true, 진동, um",
    "windows-1252, false, Größe, µm",
    "x-windows-949, false, 진동, ㎛",
    "x-windows-949, false, gap, μm"
  })
  void everyEncodingKeepsNamesAndUnits(String charset, boolean marked, String name, String unit)
      throws IOException {
    String mark = marked ? "\uFEFF" : "";
    try (DataFile file =
        open(
            (mark + table("time_s," + name + " (" + unit + "),key")).getBytes(charset),
            TextOptions.NONE)) {
      requireClean(file, name);
    }
    Section yaml =
        YamlFile.read(
                "a.yaml",
                new ByteArrayInputStream(
                    (mark + "Name: " + name + "\r\nGAP: 2,5 " + unit).getBytes(charset)))
            .root()
            .allow("name", "gap");
    assertThat(yaml.get("name").text()).isEqualTo(name);
    assertThat(yaml.get("gap").quantity(Dimension.LENGTH)).isCloseTo(2.5e-6, within(1e-15));
  }

  static Stream<Arguments> troubles() {
    return Stream.of(
        Arguments.of("a;b\n1,234;5\n2,345;6\n", "--decimal"),
        Arguments.of(table(HEAD).replace('.', ','), "--decimal"),
        Arguments.of(
            table(HEAD).replace("1000.25", "oops"),
            "table.dat:12: column 'gap_um': expected a number, found 'oops'"),
        Arguments.of(
            table(HEAD).replace("1000.25,0", "1000.25"),
            "table.dat:12: expected 3 columns, found 2"),
        Arguments.of(
            table(HEAD).replace("1000.25,0", "1000.25,0,7"),
            "table.dat:12: expected 3 columns, found 4"),
        Arguments.of(
            european(table(HEAD)).replace("1000,25", "1.000"), "read with a decimal comma"),
        Arguments.of(table(HEAD).replace("\n0.0250", "\npaused,,\n0.0250"), "table.dat:12:"),
        Arguments.of(
            table(HEAD).replaceFirst("\n[^,]*,", "\nN/A,"), "table.dat:2: the time is missing"),
        Arguments.of(
            table(HEAD).replaceFirst("\n[^,]*,", "\nERROR,"), "table.dat:2: column 'time_s'"),
        Arguments.of("Dear all,\nno numbers here.\n", "no rows of numbers"));
  }

  @ParameterizedTest
  @MethodSource("troubles")
  void whatCouldBeMisreadIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> open(text.getBytes(UTF_8), TextOptions.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"',', 1.234", "., 1234"})
  void theOptionSettlesADoubtfulComma(char mark, double value) throws IOException {
    try (DataFile file =
        open(
            "a;b\n1,234;5\n2,345;6\n".getBytes(UTF_8),
            new TextOptions(Optional.empty(), Optional.of(mark)))) {
      assertThat(file.traces().get(0).samples().reader().getAsDouble()).isEqualTo(value);
    }
  }

  @Test
  void unevenSamplesAreInterpolatedButNotAcrossAGap() throws IOException {
    String text = table(HEAD).replaceAll("(?m)^0\\.(0250|1[01]..),.*\n", "");
    try (DataFile file = open(text.getBytes(UTF_8), TextOptions.NONE)) {
      DoubleSupplier even = file.traces().get(0).evened().samples().reader();
      for (int row = 0; row < ROWS; row++) {
        assertThat(even.getAsDouble())
            .isCloseTo(row >= 40 && row < 48 ? Double.NaN : gap(row), within(1e-6));
      }
    }
  }

  @Test
  void aSpectrumIsNoTimeRecordAndDoubtfulTimesGiveNoRate() throws IOException {
    try (DataFile file =
        open(table("Frequency (Hz),gap_um,key").getBytes(UTF_8), TextOptions.NONE)) {
      assertThat(file.traces()).isEmpty();
      assertThat(file.othersText()).contains("spectrum");
    }
    try (DataFile file =
        open(
            table("time,gap_um,key", i -> String.valueOf(1_700_000_000_000L + 2L * i))
                .getBytes(UTF_8),
            TextOptions.NONE)) {
      assertThat(file.traces().get(0).timing().remark()).contains("does not look like seconds");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(1.5)", "1.5-", "−1.5"})
  void everyWayToWriteANegativeNumberIsRead(String cell) throws IOException {
    try (DataFile file =
        open(
            ("time_s,gap_um\n0.0," + cell + "\n0.1," + cell + "\n").getBytes(UTF_8),
            TextOptions.NONE)) {
      assertThat(file.traces().get(0).samples().reader().getAsDouble()).isEqualTo(-1.5);
    }
  }
}
