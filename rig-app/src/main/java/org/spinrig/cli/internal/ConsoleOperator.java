package org.spinrig.cli.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.concurrent.CompletableFuture;
import org.spinrig.results.internal.Table;
import org.spinrig.sequencer.internal.Operator;

/** Asks on the terminal, from a thread of its own. */
final class ConsoleOperator implements Operator {
  private final BufferedReader keyboard =
      new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset()));
  private final boolean simulated;
  private final boolean alwaysYes;

  ConsoleOperator(boolean simulated, boolean alwaysYes) {
    this.simulated = simulated;
    this.alwaysYes = alwaysYes;
  }

  @Override
  public CompletableFuture<Boolean> confirm(String question) {
    if (alwaysYes) {
      return CompletableFuture.completedFuture(true);
    }
    return Operator.blocking(this::ask).confirm(question);
  }

  private boolean ask(String question) {
    try {
      // An Enter pressed earlier must not start a rotor under someone's hands.
      while (Terminal.isInteractive() && !simulated && keyboard.ready()) {
        keyboard.readLine();
      }
      Terminal.ERR.print(
          "\n" + Table.printable(question) + "\nPress Enter to go on, or type 'no' to stop: ");
      String answer = keyboard.readLine();
      if (answer == null) {
        Terminal.warn(
            simulated
                ? "(no input; the simulated operator confirms)"
                : "(no input, so nobody can confirm)");
        return simulated;
      }
      return answer.strip().matches("(?i)|y|yes|ok");
    } catch (IOException e) {
      return false;
    }
  }
}
