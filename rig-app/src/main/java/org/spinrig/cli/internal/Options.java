package org.spinrig.cli.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Value;

/** Reads the values that several commands take. */
final class Options {
  private Options() {}

  static Value value(String option, String text) {
    return Value.ofText(Place.of(option), "", text);
  }

  static List<Value> values(String option, List<String> texts) {
    return texts.stream().map(text -> value(option, text)).toList();
  }

  static double simulationSpeed(String option, String text) {
    if (text.equals("max")) {
      return Double.POSITIVE_INFINITY;
    }
    Value value = value(option, text);
    if (!text.matches("[\\d.eE+]+") || value.number() < 0.1) {
      throw value.error("expected 'max' or a number from 0.1 up, found '" + text + "'");
    }
    return value.number();
  }

  static Optional<Value> given(String option, @Nullable String text) {
    return Optional.ofNullable(text).map(typed -> value(option, typed));
  }
}
