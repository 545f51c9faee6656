package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordsIT {
  private static final String BRIEF =
      "steps: [ramp: {to: 120 rpm, over: 1 s}, hold: {for: 2 s, name: top}]\n"
          + "checks: [speed_tracking: {in: top, within: 20 %}]\n";

  @TempDir private Path folder;

  private static List<String> each(JsonNode runs, String key) {
    return runs.valueStream().map(run -> run.get(key).asText()).toList();
  }

  @Test
  void aRunIsFiledWithItsTextAndHashesAndTheIndexCanBeRebuilt() throws Exception {
    Rig.copyChanged(folder, "washer", "rig.yaml", "AIN2,", "AIN2, calibrated: 2026-01-31,");
    Files.writeString(folder.resolve("test.yaml"), "name: '=<b>\"검사\"'\nrig: rig.yaml\n" + BRIEF);
    JsonNode result =
        Rig.run(
                folder,
                "run",
                "test.yaml",
                "--sim",
                "--json",
                "--serial",
                Console.HOSTILE,
                "--operator",
                "@야간 'B'",
                "--station",
                "bay 2")
            .expect(0)
            .json();
    JsonNode filed =
        Rig.run(folder, "runs", "--json", "--serial", Console.HOSTILE).expect(0).json();
    JsonNode record = filed.get(0);
    for (String key :
        List.of(
            "id",
            "started",
            "sequence",
            "serial",
            "operator",
            "station",
            "software",
            "verdict",
            "simulated",
            "calibrated")) {
      assertThat(record.get(key)).as(key).isNotNull().isEqualTo(result.get(key));
    }
    assertThat(record.get("serial").asText()).isEqualTo(Console.HOSTILE);
    assertThat(record.at("/calibrated/upper_x").asText()).isEqualTo("2026-01-31");
    Path run = Path.of(record.get("folder").asText());
    assertThat(run.getParent()).isEqualTo(folder.toRealPath().resolve("runs"));
    assertThat(record.get("folder").asText()).matches(".*/[-\\w가-힣]*세탁기[-\\w가-힣]*");
    assertThat(record.at("/sha256/rig.yaml").asText())
        .isEqualTo(
            HexFormat.of()
                .formatHex(
                    MessageDigest.getInstance("SHA-256")
                        .digest(Files.readAllBytes(folder.resolve("rig.yaml")))));

    try (Rig copy = Rig.other(folder, "bash", "-c", "mv runs/2* moved")) {
      copy.finish().expect(0);
    }
    assertThat(
            XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                    "//property[@name='serial']/@value",
                    new org.xml.sax.InputSource(
                        folder.resolve("moved/junit.xml").toUri().toString())))
        .isEqualTo(Console.HOSTILE);
    NamedCsvRecord row =
        CsvReader.builder()
            .ofNamedCsvRecord(Rig.run(folder, "runs", "--csv").expect(0).out().substring(1))
            .iterator()
            .next();
    assertThat(List.of(row.getField("serial"), row.getField("operator"), row.getField("sequence")))
        .containsExactly("'" + Console.HOSTILE, "'@야간 'B'", "'=<b>\"검사\"");
    assertThat(Rig.run(folder, "runs", "--stats", "--json").expect(0).json().get("yield"))
        .isEmpty();
    assertThat(Rig.run(folder, "runs", "--stats", "--include-simulated").expect(0).out())
        .contains("100.0 %", "SIMULATED");

    Files.delete(folder.resolve("runs/records.db"));
    JsonNode rebuilt = Rig.run(folder, "runs", "--json", "--rebuild", "moved").expect(0).json();
    ((ObjectNode) record).set("folder", rebuilt.at("/0/folder"));
    assertThat(rebuilt).isEqualTo(filed);
    Files.writeString(folder.resolve("moved/rig.yaml"), "# edited\n", StandardOpenOption.APPEND);
    Rig.Result edited = Rig.run(folder, "runs", "--json", "--rebuild", "moved").expect(4);
    assertThat(edited.err()).contains("changed since it was filed");
    assertThat(edited.json()).isEqualTo(filed);
  }

  @Test
  void aKilledRunIsFiledAsInterruptedButNotWhileItRuns() throws Exception {
    Path sequence =
        Rig.sequence(
            folder, "washer", "steps: [ramp: {to: 120 rpm, over: 1 s}, hold: {for: 600 s}]");
    try (Rig run =
        new Rig(folder, "run", sequence, "--sim", "--sim-speed", 1, "--out", "elsewhere")) {
      run.awaitOutput("hold");
      assertThat(Rig.run(folder, "runs", "--json").expect(0).json()).isEmpty();
    }
    JsonNode runs = Rig.run(folder, "runs", "--json").expect(0).json();
    assertThat(each(runs, "verdict")).containsExactly("interrupted");
    assertThat(each(runs, "safe_state_confirmed")).containsExactly("false");
  }

  @Test
  void runsGoOnWhileTheServerIsDownAndAreFiledLater() throws Exception {
    Path sequence =
        Rig.sequence(folder, "washer", BRIEF.replace("steps: [", "steps: [prompt: Ready, "));
    List<Rig> stations = new ArrayList<>();
    try (Store store = Store.of("postgres", folder)) {
      for (int i = 0; i < 4; i++) {
        stations.add(
            new Rig(folder, "run", sequence, "--sim", "--db", store.url(), "--station", i));
        stations.get(i).awaitOutput("Press Enter");
      }
      stations.get(0).type("\n");
      assertThat(stations.get(0).finish().expect(0).err()).doesNotContain("records:");
      store.stop();
      for (int i = 1; i < 4; i++) {
        stations.get(i).type(i == 3 ? "no\n" : "\n");
      }
      for (int i = 1; i < 4; i++) {
        assertThat(stations.get(i).finish().expect(i == 3 ? 3 : 0).err())
            .contains("waiting to be filed")
            .doesNotContain("hush");
      }
      store.start();
      JsonNode runs = Rig.run(folder, "runs", "--json", "--db", store.url()).expect(0).json();
      assertThat(each(runs, "station")).containsExactlyInAnyOrder("0", "1", "2", "3");
      assertThat(each(runs, "verdict"))
          .containsExactlyInAnyOrder("pass", "pass", "pass", "aborted");
    } finally {
      stations.forEach(Rig::close);
    }
  }
}
