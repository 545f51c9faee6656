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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;

/** A run's events, one JSON object to a line, each handed to the system as it happens. */
public final class Journal implements Closeable {
  private final FileOutputStream file;
  private final Consumer<String> onFailure;
  private boolean failed;

  /**
   * A failed write is reported once and never thrown, so that it cannot get in the way of a stop.
   */
  public Journal(Path path, Consumer<String> onFailure) throws IOException {
    file = new FileOutputStream(Files.createFile(path).toFile());
    this.onFailure = onFailure;
  }

  public static ObjectNode event(String kind, double time) {
    return Json.object().put("event", kind).put("time_s", time);
  }

  public synchronized void write(ObjectNode event) {
    try {
      file.write((Json.write(event, false) + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      if (!failed) {
        failed = true;
        onFailure.accept("cannot write the journal: " + TextFiles.cause(e));
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try (file) {
      file.getFD().sync();
    }
  }

  /** The last line may have been cut short by a crash, and is then left out. */
  public static List<JsonNode> read(Path path) {
    List<String> lines;
    try {
      lines = Files.readAllLines(path);
    } catch (IOException e) {
      throw Place.of(path).error(TextFiles.cause(e));
    }
    List<JsonNode> events = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      try {
        events.add(Json.parse(lines.get(i)));
      } catch (JsonProcessingException e) {
        if (i < lines.size() - 1) {
          throw new Place(path.toString(), i + 1).error("this line is damaged");
        }
      }
    }
    return events;
  }
}
