package org.spinrig.recording.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.json.internal.Json;

/**
 * A run's events, one JSON object to a line. Its own thread writes and syncs them, so a stuck disk
 * holds up no stop.
 */
public final class Journal implements Closeable {
  private static final Pattern SEALED =
      Pattern.compile("(.*),\"crc32c\":\"([0-9a-f]{8})\"}", Pattern.DOTALL);
  private static final String END = "";
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final BlockingQueue<String> waiting = new LinkedBlockingQueue<>();
  private final Thread writer;

  /** A failed write is reported once and never thrown. */
  public Journal(Path path, Consumer<String> onFailure) throws IOException {
    FileOutputStream file = new FileOutputStream(Files.createFile(path).toFile());
    writer = new Thread(() -> drain(file, onFailure), "journal");
    writer.setDaemon(true);
    writer.start();
  }

  public static ObjectNode event(String kind, double time) {
    return Json.object().put("event", kind).put("time_s", time);
  }

  public void write(ObjectNode event) {
    String text = Json.write(event, false);
    String open = text.substring(0, text.length() - 1);
    waiting.add(open + ",\"crc32c\":\"" + checksum(open) + "\"}\n");
  }

  private void drain(FileOutputStream file, Consumer<String> onFailure) {
    try (file) {
      for (String line = waiting.take(); !line.equals(END); line = waiting.take()) {
        file.write(line.getBytes(StandardCharsets.US_ASCII));
        if (waiting.isEmpty()) {
          file.getFD().sync();
        }
      }
      file.getFD().sync();
    } catch (IOException e) {
      onFailure.accept("cannot write the journal: " + TextFiles.cause(e));
    } catch (InterruptedException e) {
      onFailure.accept("the journal's thread was interrupted");
    }
  }

  @Override
  public void close() throws IOException {
    waiting.add(END);
    try {
      writer.join(PATIENCE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (writer.isAlive()) {
      throw new IOException("the disk has not taken the journal in " + PATIENCE.toSeconds() + " s");
    }
  }

  /**
   * A last line without its line end was cut short by a crash, and is left out if it is not whole.
   */
  public static List<JsonNode> read(Path path) {
    String[] lines;
    try {
      lines = Files.readString(path, StandardCharsets.ISO_8859_1).split("\r?\n", -1);
    } catch (IOException e) {
      throw Place.of(path).error(TextFiles.cause(e));
    }
    List<JsonNode> events = new ArrayList<>();
    for (int i = 0; i < lines.length; i++) {
      Optional<JsonNode> event = parse(lines[i]);
      boolean sealed =
          events.stream()
              .findFirst()
              .or(() -> event)
              .map(start -> start.path("format").asInt() > 1 || start.has("crc32c"))
              .orElse(false);
      if (event.isPresent() && (!sealed || isIntact(lines[i]))) {
        events.add(event.get());
      } else if (i < lines.length - 1) {
        throw new Place(path.toString(), i + 1).error("this line is damaged");
      }
    }
    return events;
  }

  private static Optional<JsonNode> parse(String line) {
    try {
      return Optional.of(Json.parse(line)).filter(JsonNode::isObject);
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  private static boolean isIntact(String line) {
    Matcher parts = SEALED.matcher(line);
    return parts.matches() && parts.group(2).equals(checksum(parts.group(1)));
  }

  private static String checksum(String text) {
    CRC32C crc = new CRC32C();
    crc.update(text.getBytes(StandardCharsets.ISO_8859_1));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
