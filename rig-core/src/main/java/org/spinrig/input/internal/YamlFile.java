package org.spinrig.input.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A YAML file, with its bytes kept so that a run folder holds exactly what was used. */
public final class YamlFile {
  private static final int FORMAT = 1;
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_DEPTH = 40;
  private static final int MOST_VALUES = 200_000;

  private final String source;
  private final byte[] bytes;
  private final Section root;
  private int values;

  private YamlFile(String source, byte[] bytes) {
    this.source = source;
    this.bytes = bytes;

    Section all = convert(compose(TextFiles.text(bytes)), "", new Place(source, 1), 0).section();
    Optional<Value> format = all.find("format");
    if (format.isPresent() && format.get().integer(1, Integer.MAX_VALUE) > FORMAT) {
      throw format
          .get()
          .error("this Spinrig reads format " + FORMAT + "; the file needs a newer one");
    }
    root = all.without("format");
  }

  public static YamlFile read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return read(path.toString(), in);
    } catch (IOException e) {
      throw Place.of(path).error(TextFiles.cause(e));
    }
  }

  public static YamlFile read(String source, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw Place.of(source).error("a YAML file may hold at most 1 MiB");
    }
    return new YamlFile(source, bytes);
  }

  public Section root() {
    return root;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  private Node compose(String text) {
    try {
      return new Compose(LoadSettings.builder().setBufferSize(text.length() + 1).build())
          .composeString(text)
          .orElseThrow(() -> Place.of(source).error("the file is empty"));
    } catch (MarkedYamlEngineException e) {
      String since =
          e.getContextMark()
              .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
              .orElse("");
      throw placeOf(e.getProblemMark()).error("not valid YAML: " + e.getProblem() + since);
    } catch (YamlEngineException e) {
      throw Place.of(source).error("not valid YAML: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw Place.of(source).error("nested more than " + MOST_DEPTH + " deep");
    }
  }

  private Value convert(Node node, String name, Place place, int depth) {
    if (depth > MOST_DEPTH || ++values > MOST_VALUES) {
      throw place.error("nested more than " + MOST_DEPTH + " deep, or aliases expand too far");
    }
    if (node instanceof SequenceNode list) {
      List<Value> items = new ArrayList<>();
      for (Node item : list.getValue()) {
        items.add(convert(item, name, placeOf(item.getStartMark()), depth + 1));
      }
      return Value.ofList(place, name, items);
    }
    if (node instanceof MappingNode mapping) {
      Map<String, Value> entries = new LinkedHashMap<>();
      for (NodeTuple entry : mapping.getValue()) {
        Place at = placeOf(entry.getKeyNode().getStartMark());
        if (!(entry.getKeyNode() instanceof ScalarNode key)) {
          throw at.error("a key must be a plain name");
        }
        Value earlier =
            entries.put(
                key.getValue(), convert(entry.getValueNode(), key.getValue(), at, depth + 1));
        if (earlier != null) {
          throw at.error(
              "'"
                  + key.getValue()
                  + "' is given twice; the first is on line "
                  + earlier.place().line());
        }
      }
      return Value.ofEntries(place, name, entries);
    }
    return Value.ofText(place, name, ((ScalarNode) node).getValue());
  }

  private Place placeOf(Optional<Mark> mark) {
    return mark.map(at -> new Place(source, at.getLine() + 1, at.getColumn() + 1))
        .orElse(Place.of(source));
  }
}
