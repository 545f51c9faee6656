package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Samples;
import org.spinrig.datafiles.internal.Timing;
import org.spinrig.datafiles.internal.Trace;
import org.spinrig.formats.internal.Export;
import org.spinrig.formats.internal.Readers;
import org.spinrig.input.internal.InputException;
import org.spinrig.results.internal.FileViews;

/** Other makers' files, whole and mutated, and our exports in other people's readers. */
class FormatsTest {
  private static final List<String> KINDS = List.of("lvm", "scope", "tdms", "uff", "wav");

  @TempDir private Path folder;

  private static JsonNode info(Path path) {
    try (DataFile file = Readers.open(path, TextOptions.NONE)) {
      return new FileViews(file).json();
    }
  }

  private static JsonNode expected(String kind) throws IOException {
    return new ObjectMapper().readTree(Outside.data("formats/" + kind + "/expected.json").toFile());
  }

  @ParameterizedTest
  @FieldSource("KINDS")
  void everyFileGivesItsChannelsOrSaysWhatItHolds(String kind) throws IOException {
    assertThat(expected(kind)).isNotEmpty();
    for (Map.Entry<String, JsonNode> known : expected(kind).properties()) {
      JsonNode found = info(Outside.data("formats/" + kind + "/" + known.getKey()));
      JsonNode channels = known.getValue().get("channels");
      if (channels.at("/0/function_type").asInt(1) != 1) {
        assertThat(found.get("channels")).isEmpty();
        assertThat(found.at("/other/0/holds").asText())
            .containsAnyOf("frequency response", "spectral density");
        continue;
      }
      assertThat(found.get("channels"))
          .as(known.getKey())
          .zipSatisfy(
              channels,
              (own, wanted) -> {
                // The reference reader of LVM drops letters that are not ASCII.
                assertThat(own.get("name").asText().replaceAll("[^ -~]", ""))
                    .isEqualTo(wanted.get("name").asText());
                assertThat(own.get("unit").asText().replaceAll("[^ -~]", ""))
                    .isEqualTo(wanted.get("unit").asText(""));
                Map.of(
                        "samples",
                        "samples",
                        "rate_hz",
                        "sample_rate_hz",
                        "first",
                        "first",
                        "last",
                        "last")
                    .forEach(
                        (ours, theirs) -> {
                          double value = wanted.get(theirs).asDouble(Double.NaN);
                          assertThat(own.get(ours).asDouble())
                              .as(ours)
                              .isCloseTo(
                                  value, within(Double.isNaN(value) ? 0 : 1e-7 * Math.abs(value)));
                        });
              });
      assertThat(
              found.get("warnings").toString().contains("cut short")
                  || !known.getKey().contains("milestone"))
          .isTrue();
    }
  }

  private void mutate(Path original) throws IOException {
    byte[] whole = Files.readAllBytes(original);
    SplittableRandom random = new SplittableRandom(whole.length);
    int rounds = Integer.getInteger("spinrig.mutations", 60);
    for (int round = 0; round < rounds; round++) {
      byte[] bytes =
          Arrays.copyOf(
              whole,
              Math.min(
                  random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length, 6000));
      for (int changes = random.nextInt(5); changes > 0; changes--) {
        int at = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 400 : bytes.length));
        Arrays.fill(
            bytes,
            at,
            Math.min(bytes.length, at + 1 + random.nextInt(2) * random.nextInt(8)),
            (byte)
                List.of(
                        0,
                        0xFF,
                        0x7F,
                        1,
                        (int) '9',
                        (int) '"',
                        (int) '\n',
                        (int) ',',
                        random.nextInt(256))
                    .get(random.nextInt(9))
                    .intValue());
      }
      Path path = Files.write(folder.resolve("mutant"), bytes);
      Throwable outcome = catchThrowable(() -> info(path));
      if (outcome != null) {
        assertThat(outcome)
            .as("%s, round %d", original, round)
            .isInstanceOf(InputException.class)
            .hasMessageContaining("mutant");
      }
    }
  }

  @ParameterizedTest
  @FieldSource("KINDS")
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aMutatedFileIsReadOrRefused(String kind) throws IOException {
    for (Map.Entry<String, JsonNode> known : expected(kind).properties()) {
      mutate(Outside.data("formats/" + kind + "/" + known.getKey()));
    }
  }

  private void python(String script) throws IOException, InterruptedException {
    try (Rig python =
        Rig.other(
            folder,
            Outside.python("scipy"),
            "-W",
            "error",
            "-c",
            "import numpy as np\nfrom scipy.io import loadmat, savemat, wavfile\n" + script)) {
      python.finish().expect(0);
    }
  }

  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void weReadWhatSciPyWritesAsMat() throws IOException, InterruptedException {
    python(
        """
        t = np.arange(100) / 250
        two = np.c_[np.arange(100), -np.arange(100)]
        savemat('4', {'t': t, 'a': two * 1.0, 'note': 'text'}, format='4', appendmat=False)
        savemat('6', {'a': two.T.astype('int16'), 'Fs': 250, 'z': t * 1j}, appendmat=False)
        savemat('7', {'run': {'dt': 0.004, 'a': two[:, 0], 'b': two[:, 1].astype('float32')}, 'units': ['um', 'V ']}, do_compression=True, appendmat=False)
        savemat('spectrum', {'freq': t, 'psd': t}, appendmat=False)
        """);
    for (String version : List.of("4", "6", "7")) {
      JsonNode channels = info(folder.resolve(version)).get("channels");
      assertThat(channels.findValuesAsText("last")).containsExactly("99.0", "-99.0");
      assertThat(channels)
          .allSatisfy(
              each -> assertThat(each.get("rate_hz").asDouble()).isCloseTo(250, within(1e-9)));
      mutate(folder.resolve(version));
    }
    assertThat(info(folder.resolve("7")).findValuesAsText("unit")).containsExactly("um", "V");
    assertThat(info(folder.resolve("spectrum")).get("channels")).isEmpty();
  }

  @Test
  void sciPyReadsOurWavAndMat() throws IOException, InterruptedException {
    Samples samples =
        Samples.generated(
            3, () -> DoubleStream.of(1.5, Double.NaN, -40_000.25).iterator()::nextDouble);
    List<Trace> traces =
        List.of(
            new Trace("upper_x", "um", Timing.even(2, 5000), samples),
            new Trace("진동", "", Timing.even(2, 5000), samples.map(value -> -value)));
    Export.WAV.write(traces, true, folder.resolve("out.wav"));
    Export.MAT.write(traces, true, folder.resolve("out.mat"));
    mutate(folder.resolve("out.mat"));
    python(
        """
        wanted = np.array([1.5, np.nan, -40000.25])
        rate, data = wavfile.read('out.wav')
        assert rate == 5000
        np.testing.assert_array_equal(data, np.c_[wanted, -wanted])
        mat = loadmat('out.mat', simplify_cells=True)
        np.testing.assert_array_equal(mat['upper_x'], wanted)
        np.testing.assert_array_equal(mat[mat['channel_variables'][1]], -wanted)
        assert list(mat['channel_names']) == ['upper_x', chr(0xC9C4) + chr(0xB3D9)]
        assert (mat['rate_hz'], mat['channel_units'][0], mat['channel_start_s'][1]) == (5000, 'um', 2)
        """);
  }
}
