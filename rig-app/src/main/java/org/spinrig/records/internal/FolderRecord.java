package org.spinrig.records.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.json.internal.Json;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.results.internal.ResultJson;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.runs.internal.RunInfo;
import org.spinrig.runs.internal.RunLog;

/** Reads a run's record from its folder. */
final class FolderRecord {
  private static final Pattern HASHED =
      Pattern.compile(
          "(sequence|rig|model|profile-.*|input-\\d+)\\.yaml|recording\\.tdms|(journal|earlier-\\d+)\\.jsonl");

  private FolderRecord() {}

  static RunRecord of(RunFolder folder) {
    RunLog log = new RunLog(folder);
    RunInfo info = log.info();
    JsonNode result = result(folder, log);
    Map<String, String> calibrated = new LinkedHashMap<>();
    result
        .path("calibrated")
        .properties()
        .forEach(probe -> calibrated.put(probe.getKey(), probe.getValue().asText()));
    return new RunRecord(
        new RunRecord.Summary(
            info.id(),
            log.started(),
            result.path("sequence").asText(),
            info.serial(),
            info.operator(),
            info.station(),
            result.path("stand").asText(),
            info.software(),
            result.path("verdict").asText(),
            result.path("reason").asText(),
            info.simulated(),
            log.safeStateConfirmed(),
            folder.path().toAbsolutePath().normalize().toString()),
        result.path("checks").valueStream().map(FolderRecord::check).toList(),
        hashes(folder.path()),
        calibrated);
  }

  /** The result that was given at the time; failing that, the record is judged now. */
  private static JsonNode result(RunFolder folder, RunLog log) {
    try {
      JsonNode stored = Json.parse(Files.readString(folder.result()));
      if (stored.has("verdict")) {
        return stored;
      }
    } catch (IOException e) {
      // The run ended before its report.
    }
    try {
      return ResultJson.of(JudgedRun.of(folder));
    } catch (InputException e) {
      return Json.object()
          .put("verdict", log.earlyEnd().orElse("error"))
          .put("reason", "it cannot be judged: " + e.getMessage());
    }
  }

  private static RunRecord.Measured check(JsonNode check) {
    ToDoubleFunction<String> figure = key -> check.path(key).asDouble(Double.NaN);
    return new RunRecord.Measured(
        check.path("name").asText(),
        check.path("verdict").asText(),
        figure.applyAsDouble("measured"),
        figure.applyAsDouble("uncertainty"),
        figure.applyAsDouble("low"),
        figure.applyAsDouble("high"),
        check.path("unit").asText());
  }

  private static Map<String, String> hashes(Path folder) {
    Map<String, String> hashes = new TreeMap<>();
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      if (HASHED.matcher(name).matches()) {
        hashes.put(name, sha256(folder.resolve(name)));
      }
    }
    return hashes;
  }

  private static String sha256(Path file) {
    try (DigestInputStream in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (IOException e) {
      throw Place.of(file).error(TextFiles.cause(e));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
