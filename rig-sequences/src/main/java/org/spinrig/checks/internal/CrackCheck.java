package org.spinrig.checks.internal;

import java.util.List;
import org.spinrig.stand.internal.Stand;

/** A check on a fatigue test, which takes a limit and needs no step named. */
abstract class CrackCheck implements CheckKind {
  @Override
  public final boolean suits(Stand stand) {
    return stand.frame().isPresent();
  }

  @Override
  public final List<String> keys() {
    return Limit.KEYS;
  }

  @Override
  public final boolean maySpanTheRun() {
    return true;
  }
}
