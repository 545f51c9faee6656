package org.spinrig.input.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.spinrig.units.internal.Dimension;

/** The 'key: value' pairs under one key of a user's file. */
public final class Section {
  private final Value owner;
  private final Map<String, Value> entries;

  Section(Value owner, Map<String, Value> entries) {
    this.owner = owner;
    this.entries = entries;
  }

  /** Reads the {@code KEY=VALUE} arguments of a command-line option. */
  public static Section ofOption(String option, List<String> assignments) {
    Place place = Place.of(option);
    Map<String, Value> entries = new LinkedHashMap<>();
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals <= 0) {
        throw place.error("expected KEY=VALUE, found '" + assignment + "'");
      }
      String key = assignment.substring(0, equals).strip();
      entries.put(key, Value.ofText(place, key, assignment.substring(equals + 1).strip()));
    }
    return Value.ofEntries(place, "", entries).section();
  }

  public static Section empty() {
    return ofOption("", List.of());
  }

  /** Call before any read, so that a misspelt key is reported as such and not as a missing one. */
  public Section allow(String... keys) {
    return allow(List.of(keys));
  }

  /** Keys in another letter case are respelt, in place, as the valid ones are. */
  public Section allow(Collection<String> keys) {
    Map<String, Value> respelt = new LinkedHashMap<>();
    for (Value value : entries.values()) {
      String key =
          Names.match(value.key(), keys)
              .orElseThrow(
                  () ->
                      value
                          .place()
                          .error(
                              Names.unknown("key", value.key(), keys)
                                  + (value.key().matches("\\d.*")
                                      ? ". Inside { }, a comma ends a value: write a decimal point"
                                      : "")));
      if (respelt.put(key, value.withKey(key)) != null) {
        throw value.place().error("'" + key + "' is given twice");
      }
    }
    if (!respelt.keySet().equals(entries.keySet())) {
      entries.clear();
      entries.putAll(respelt);
    }
    return this;
  }

  public Value get(String key) {
    return find(key).orElseThrow(() -> error("'" + key + "' is missing"));
  }

  public Optional<Value> find(String key) {
    return Names.match(key, entries.keySet()).map(entries::get).map(value -> value.withKey(key));
  }

  public boolean has(String key) {
    return find(key).isPresent();
  }

  /** The section under a key, which is empty when the key is absent. */
  public Section section(String key) {
    return find(key).orElse(Value.ofText(owner.place(), key, "")).section();
  }

  public String text(String key, String fallback) {
    return find(key).map(Value::text).orElse(fallback);
  }

  public double positive(String key, Dimension dimension, double fallback) {
    return find(key).map(value -> value.positive(dimension)).orElse(fallback);
  }

  public double nonNegative(String key, Dimension dimension, double fallback) {
    return find(key).map(value -> value.nonNegative(dimension)).orElse(fallback);
  }

  public int integer(String key, int least, int most, int fallback) {
    return find(key).map(value -> value.integer(least, most)).orElse(fallback);
  }

  /** The value of whichever one of these keys is given. */
  public Value oneOf(String... keys) {
    List<Value> given = Stream.of(keys).flatMap(key -> find(key).stream()).toList();
    if (given.size() != 1) {
      throw error("give exactly one of: " + String.join(", ", keys));
    }
    return given.get(0);
  }

  public List<Value> values() {
    return List.copyOf(entries.values());
  }

  public Section without(String... keys) {
    Map<String, Value> rest = new LinkedHashMap<>(entries);
    Stream.of(keys)
        .flatMap(key -> Names.match(key, entries.keySet()).stream())
        .forEach(rest::remove);
    return new Section(owner, rest);
  }

  public Section only(Collection<String> keys) {
    Map<String, Value> kept = new LinkedHashMap<>(entries);
    kept.keySet().removeIf(key -> Names.match(key, keys).isEmpty());
    return new Section(owner, kept);
  }

  public Section overriddenBy(Section changes) {
    Map<String, Value> merged = new LinkedHashMap<>(entries);
    merged.putAll(changes.entries);
    return new Section(owner, merged);
  }

  public InputException error(String cause) {
    return owner.error(cause);
  }
}
