package org.spinrig.access.internal;

import java.util.List;
import java.util.Locale;
import org.spinrig.input.internal.Value;

/** What a user may do. To command includes to view. */
public enum Right {
  VIEW,
  COMMAND;

  public static Right read(Value value) {
    return valueOf(value.word("right", List.of("view", "command")).toUpperCase(Locale.ROOT));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
