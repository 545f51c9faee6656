package org.spinrig.profiles.internal;

import java.util.Set;

/** A register's masked bits are one of some values, or none of them. */
record Condition(Register register, Set<Integer> values, boolean negated) {
  boolean holds(Snapshot seen) {
    return values.contains(seen.words(register)[0] & register.mask()) != negated;
  }
}
