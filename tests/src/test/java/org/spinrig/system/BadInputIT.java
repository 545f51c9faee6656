package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputIT {
  private static final Path QUICK = Rig.example("washer/quick.yaml");

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "rig.yaml|speed_per_hertz|speed_per_herz|rig.yaml:6:|did you mean 'speed_per_hertz'?",
        "rig.yaml|delta-ms300|delta-ms30|rig.yaml:6:|did you mean 'delta-ms300'?",
        "rig.yaml|5 kHz|50 kHz|rig.yaml:7:|a T7 can scan at",
        "rig.yaml|5 kHz|1 kHz|rig.yaml:20:|must sample at 1920 Hz",
        "rig.yaml|AIN1|AIN0|rig.yaml:11:|'lower_x' is on this input already",
        "rig.yaml|angle: 90 deg|angle: 180 deg|rig.yaml:11:|at least 30 deg",
        "rig.yaml|plane: lower|plane: lowr|rig.yaml:10:|did you mean 'lower'?",
        "rig.yaml|30 mm|30|rig.yaml:20:|has no unit",
        "rig.yaml|30 mm|90 mm|rig.yaml:20:|probe 'lower_x' cannot see",
        "rig.yaml|noise:|nosie:|rig.yaml:25:|did you mean 'noise'?",
        "model.yaml|28 kg|28 m|model.yaml:14:|needs a mass"
      })
  void checkNamesThePlaceAndTheCause(
      String file, String right, String wrong, String place, String cause) throws IOException {
    Rig.copyChanged(folder, "washer", file, right, wrong);
    assertThat(Rig.run(folder, "check", "quick.yaml").expect(2).err()).contains(place, cause);
  }

  @Test
  void checkPrintsThePlan() throws IOException {
    assertThat(Rig.run(folder, "check", Rig.example("washer/acceptance.yaml")).expect(0).out())
        .contains("settling at 21 speeds", "reaches 670 rpm of the 800 rpm allowed");
  }

  @Test
  void anUnreachableDeviceIsNamedAndLeavesNoFolder() throws IOException {
    Rig.Result result =
        Rig.run(folder, "run", QUICK, "--rig", Rig.onFreePorts(folder, "washer"), "--json")
            .expect(2);
    assertThat(result.err()).containsPattern("daq at 127.0.0.1:\\d+: cannot connect");
    assertThat(result.out()).isEmpty();
    assertThat(folder.resolve("runs")).doesNotExist();
  }

  @Test
  void aFolderThatHoldsAnythingIsNotOverwritten() throws IOException {
    Path kept =
        Files.writeString(
            Files.createDirectory(folder.resolve("old")).resolve("result.json"), "kept");
    assertThat(Rig.run(folder, "run", QUICK, "--sim", "--out", "old").expect(2).err())
        .contains("never overwritten");
    Rig.run(folder, "predict", Rig.example("washer/model.yaml"), "--out", "old").expect(2);
    assertThat(kept).hasContent("kept");
  }

  @Test
  void aSimulatorOptionWithoutSimDoesNotRunTheStand() throws IOException {
    assertThat(
            Rig.run(
                    folder,
                    "run",
                    QUICK,
                    "--rig",
                    Rig.onFreePorts(folder, "washer"),
                    "--sim-seed",
                    3)
                .expect(2)
                .err())
        .contains("the real stand would run");
  }

  @Test
  void optionsAreCheckedLikeFiles() throws IOException {
    assertThat(
            Rig.run(folder, "run", QUICK, "--sim", "--sim-set", "spring_stifness=1 N/m")
                .expect(2)
                .err())
        .contains("--sim-set", "did you mean 'spring_stiffness'?");
    assertThat(Rig.run(folder, "run", QUICK, "--sim", "--sim-fault", "runway@1s").expect(2).err())
        .contains("did you mean 'runaway'?");
  }
}
