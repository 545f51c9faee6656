package org.spinrig.input.internal;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.UnitException;

/** One value of a user's file: text, a list or a section. It knows its key and its line. */
public final class Value {
  private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\$|([A-Za-z_]\\w*)|\\{(\\w+)})");

  private final Place place;
  private final String key;
  private final @Nullable String text;
  private final @Nullable List<Value> items;
  private final @Nullable Map<String, Value> entries;

  private Value(
      Place place,
      String key,
      @Nullable String text,
      @Nullable List<Value> items,
      @Nullable Map<String, Value> entries) {
    this.place = place;
    this.key = key;
    this.text = text;
    this.items = items;
    this.entries = entries;
  }

  public static Value ofText(Place place, String key, String text) {
    return new Value(place, key, text, null, null);
  }

  static Value ofList(Place place, String key, List<Value> items) {
    return new Value(place, key, null, items, null);
  }

  static Value ofEntries(Place place, String key, Map<String, Value> entries) {
    return new Value(place, key, null, null, entries);
  }

  public Place place() {
    return place;
  }

  public String key() {
    return key;
  }

  public InputException error(String cause) {
    return place.error(key.isEmpty() ? cause : key + ": " + cause);
  }

  public boolean isText() {
    return text != null;
  }

  public boolean isSection() {
    return entries != null;
  }

  /** The items of a list that must not be empty, or else this value alone. */
  public List<Value> oneOrMore() {
    if (items != null && items.isEmpty()) {
      throw error("the list is empty");
    }
    return items != null ? items : List.of(this);
  }

  public String text() {
    if (text == null) {
      throw error("expected one value, found " + shape());
    }
    if (text.isBlank()) {
      throw error("the value is missing");
    }
    return text;
  }

  public List<Value> list() {
    if (items == null) {
      throw error("expected a list, found " + shape());
    }
    return items;
  }

  /** A key with nothing after it counts as an empty section. */
  public Section section() {
    if (entries != null) {
      return new Section(this, entries);
    }
    if (text != null && text.isEmpty()) {
      return new Section(this, Map.of());
    }
    throw error("expected 'key: value' pairs, found " + shape());
  }

  /** The value in SI. */
  public double quantity(Dimension dimension) {
    try {
      return dimension.parse(text());
    } catch (UnitException e) {
      throw error(
          e.getMessage() + (e.accepted().isEmpty() ? "" : Names.advice(e.written(), e.accepted())));
    }
  }

  public double positive(Dimension dimension) {
    double value = quantity(dimension);
    if (value <= 0) {
      throw error("must be more than zero, but is " + text());
    }
    return value;
  }

  public double nonNegative(Dimension dimension) {
    double value = quantity(dimension);
    if (value < 0) {
      throw error("must not be negative, but is " + text());
    }
    return value;
  }

  public double number() {
    try {
      double value = new BigDecimal(Figures.withDecimalPoint(text().strip())).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
      throw error("'" + text() + "' is too large");
    } catch (NumberFormatException e) {
      throw error("expected a plain number, found '" + text() + "'");
    }
  }

  public double number(double least, double most) {
    if (number() < least || number() > most) {
      throw error(
          "must be from "
              + Figures.compact(least)
              + " to "
              + Figures.compact(most)
              + ", but is "
              + text());
    }
    return number();
  }

  public double positiveNumber() {
    if (number() <= 0) {
      throw error("must be more than zero, but is " + text());
    }
    return number();
  }

  /** Decimal, or hexadecimal after 0x as device manuals print it. */
  public int integer(int least, int most) {
    String written = text().strip().toLowerCase(Locale.ROOT);
    if (written.matches("[-+]?\\d{1,15}|0x[0-9a-f]{1,8}")) {
      long value = written.startsWith("0x") ? Long.decode(written) : Long.parseLong(written);
      if (value >= least && value <= most) {
        return (int) value;
      }
    }
    throw error(
        "expected a whole number from " + least + " to " + most + ", found '" + text() + "'");
  }

  public LocalDate date() {
    try {
      return LocalDate.parse(text().strip());
    } catch (DateTimeParseException e) {
      throw error("expected a date such as 2026-03-31, found '" + text() + "'");
    }
  }

  public String choice(String kind, Collection<String> valid) {
    if (!valid.contains(text())) {
      throw error(Names.unknown(kind, text(), valid));
    }
    return text();
  }

  /** One of the program's own words, in any letter case. */
  public String word(String kind, Collection<String> valid) {
    return Names.match(text(), valid).orElseThrow(() -> error(Names.unknown(kind, text(), valid)));
  }

  public Value withKey(String other) {
    return new Value(place, other, text, items, entries);
  }

  public <T> T lookUp(String kind, Map<String, T> known) {
    return Objects.requireNonNull(known.get(choice(kind, known.keySet())));
  }

  /** The file that this value names, relative to the file that it stands in. */
  public Path file() {
    if (!Files.isRegularFile(path())) {
      throw error("there is no file " + path());
    }
    return path();
  }

  /** The same, whether or not anything is there. */
  public Path path() {
    try {
      return Path.of(place.source()).resolveSibling(text().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw error("not a file name: " + e.getReason());
    }
  }

  /** A copy with each {@code $name} replaced. {@code $$} stands for a dollar sign. */
  public Value substituted(Map<String, String> variables) {
    if (items != null) {
      return ofList(place, key, items.stream().map(item -> item.substituted(variables)).toList());
    }
    if (entries != null) {
      Map<String, Value> copy = new LinkedHashMap<>();
      entries.forEach((name, value) -> copy.put(name, value.substituted(variables)));
      return ofEntries(place, key, copy);
    }
    return ofText(
        place,
        key,
        VARIABLE
            .matcher(Objects.requireNonNull(text))
            .replaceAll(
                use -> {
                  String name = use.group(1) != null ? use.group(1) : use.group(2);
                  if (name == null) {
                    return "\\$";
                  }
                  String value = variables.get(name);
                  if (value == null) {
                    throw error(Names.unknown("variable", name, variables.keySet()));
                  }
                  return Matcher.quoteReplacement(value);
                }));
  }

  private String shape() {
    if (text != null) {
      return text.isEmpty() ? "nothing" : "'" + text + "'";
    }
    return items != null ? "a list" : "'key: value' pairs";
  }
}
