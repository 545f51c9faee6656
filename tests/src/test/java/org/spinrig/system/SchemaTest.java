package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.spinrig.balance.internal.JobReader;
import org.spinrig.checks.internal.Check;
import org.spinrig.espi.internal.EspiJob;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.input.internal.YamlFile;
import org.spinrig.models.internal.ModelFile;
import org.spinrig.plan.internal.Plan;
import org.spinrig.simulation.internal.Simulation;
import org.spinrig.stand.internal.Stand;

/**
 * The schemas against the files that we ship, and against the keys that the program itself takes.
 */
class SchemaTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  static Stream<Path> files() throws IOException {
    return Stream.concat(
            Files.walk(Rig.example("")),
            Files.walk(Rig.CHECKOUT.resolve("rig-drivers/src/main/resources")))
        .filter(file -> file.toString().endsWith(".yaml"));
  }

  private static JsonNode read(Path file) throws IOException {
    return JSON.valueToTree(
        new Load(LoadSettings.builder().build()).loadFromString(Files.readString(file)));
  }

  private static String kindOf(JsonNode document) {
    return document.has("devices")
        ? "rig"
        : document.has("steps")
            ? "sequence"
            : document.has("registers")
                ? "profile"
                : document.has("runs") ? "job" : document.has("tip") ? "espi" : "model";
  }

  private static List<String> objections(String kind, JsonNode document) throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(Files.readString(Rig.CHECKOUT.resolve("schemas/" + kind + ".schema.json")))
        .validate(document)
        .stream()
        .map(String::valueOf)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("files")
  void aShippedFileIsValidAndAMisspeltKeyIsNot(Path file) throws IOException {
    ObjectNode document = (ObjectNode) read(file);
    assertThat(objections(kindOf(document), document)).isEmpty();
    assertThat(objections(kindOf(document), document.put("nmae", "x")))
        .singleElement()
        .asString()
        .contains("nmae");
  }

  private static Stream<ObjectNode> sections(JsonNode node) {
    return Stream.concat(
        node instanceof ObjectNode section ? Stream.of(section) : Stream.empty(),
        node.valueStream().flatMap(SchemaTest::sections));
  }

  /** The program's answer to an unknown key lists the keys that it takes there. */
  @ParameterizedTest
  @MethodSource("files")
  void everyKeyThatTheProgramTakesIsInTheSchema(Path file, @TempDir Path folder)
      throws IOException {
    JsonNode document = read(file);
    String kind = kindOf(document);
    Path copy = Files.createDirectory(folder.resolve("stand"));
    Rig.copyChanged(Files.createDirectory(folder.resolve("washer")), "washer", "", "", "");
    Rig.copyChanged(
        copy,
        kind.equals("profile") ? "hardware" : file.getParent().getFileName().toString(),
        "",
        "",
        "");
    Path changed =
        copy.resolve(kind.equals("profile") ? "my-drive.yaml" : file.getFileName().toString());
    Set<String> taken = new TreeSet<>();
    for (ObjectNode section : sections(document).toList()) {
      section.put("zzz", "1");
      Files.writeString(changed, JSON.writeValueAsString(document));
      section.remove("zzz");
      Matcher valid =
          Pattern.compile("unknown key 'zzz'.*valid: (.*)\\)")
              .matcher(String.valueOf(catchThrowable(() -> load(kind, changed))));
      if (valid.find()) {
        taken.addAll(List.of(valid.group(1).split(", ")));
      }
    }
    List<String> known = new ArrayList<>();
    Stream.of(kind, kind.equals("sequence") ? "model" : kind)
        .forEach(name -> propertiesOf(name, known));
    assertThat(taken).isNotEmpty().filteredOn(key -> !known.contains(key)).isEmpty();
  }

  private static void propertiesOf(String kind, List<String> names) {
    try {
      sections(JSON.readTree(Rig.CHECKOUT.resolve("schemas/" + kind + ".schema.json").toFile()))
          .forEach(section -> section.path("properties").fieldNames().forEachRemaining(names::add));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void load(String kind, Path file) {
    switch (kind) {
      case "model" -> ModelFile.read(file).model();
      case "sequence" ->
          Check.allOf(Plan.read(file, Optional.empty(), Optional.empty(), List.of()));
      case "espi" -> EspiJob.read(file);
      case "job" -> JobReader.read(YamlFile.read(file));
      case "profile" -> Hardware.of(Stand.read(file.resolveSibling("own-profile.yaml"))).close();
      default -> {
        Stand stand = Stand.read(file);
        Hardware.of(stand).close();
        stand
            .file()
            .root()
            .find("simulation")
            .filter(value -> value.section().has("zzz"))
            .ifPresent(value -> Simulation.validate(stand));
      }
    }
  }
}
