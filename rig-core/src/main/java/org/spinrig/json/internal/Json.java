package org.spinrig.json.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** JSON in plain ASCII, so that it reads the same on any console. */
public final class Json {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory STREAMS =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  /** A mapper takes a fifth of a second to start, so plain values do without it. */
  private static final class Binding {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }

  private Json() {}

  public static ObjectNode object() {
    return NODES.objectNode();
  }

  public static JsonNode tree(@Nullable Object value) {
    if (value instanceof List<?> items) {
      ArrayNode array = NODES.arrayNode();
      items.forEach(item -> array.add(tree(item)));
      return array;
    }
    if (value instanceof Map<?, ?> fields) {
      ObjectNode object = object();
      fields.forEach((name, field) -> object.set(String.valueOf(name), tree(field)));
      return object;
    }
    if (value instanceof double[] numbers) {
      return tree(DoubleStream.of(numbers).boxed().toList());
    }
    return single(value);
  }

  private static JsonNode single(@Nullable Object value) {
    if (value instanceof JsonNode node) {
      return node;
    }
    if (value instanceof String text) {
      return NODES.textNode(text);
    }
    if (value instanceof Double number) {
      return NODES.numberNode(number);
    }
    if (value instanceof Boolean truth) {
      return NODES.booleanNode(truth);
    }
    return value == null ? NODES.nullNode() : Binding.MAPPER.valueToTree(value);
  }

  public static JsonNode parse(String text) throws JsonProcessingException {
    return Binding.MAPPER.readTree(text);
  }

  /** JSON has no NaN, so a figure that could not be had is null. */
  public static String write(JsonNode node, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = STREAMS.createGenerator(text)) {
      write(node, indented ? out.useDefaultPrettyPrinter() : out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonNode node, JsonGenerator out) throws IOException {
    switch (node.getNodeType()) {
      case OBJECT -> {
        out.writeStartObject();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
          out.writeFieldName(field.getKey());
          write(field.getValue(), out);
        }
        out.writeEndObject();
      }
      case ARRAY -> {
        out.writeStartArray();
        for (JsonNode item : node) {
          write(item, out);
        }
        out.writeEndArray();
      }
      case STRING -> out.writeString(node.textValue());
      case BOOLEAN -> out.writeBoolean(node.booleanValue());
      case NUMBER -> writeNumber(node, out);
      case NULL, MISSING -> out.writeNull();
      default -> Binding.MAPPER.writeTree(out, node);
    }
  }

  private static void writeNumber(JsonNode number, JsonGenerator out) throws IOException {
    if (number.isFloatingPointNumber() && !Double.isFinite(number.doubleValue())) {
      out.writeNull();
    } else if (number.isDouble()) {
      out.writeNumber(number.doubleValue());
    } else {
      out.writeNumber(number.asText());
    }
  }
}
