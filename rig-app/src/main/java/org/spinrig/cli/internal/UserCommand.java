package org.spinrig.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.spinrig.access.internal.Right;
import org.spinrig.access.internal.Users;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "user",
    description =
        "Add a user of the console and of OPC UA, or change one. The password is asked for.")
final class UserCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The file of users; made if it is missing.")
  private Path file = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "NAME",
      description = "The login, which is also the operator in the records.")
  private String name = "";

  @Parameters(index = "2", paramLabel = "RIGHT", description = "view or command.")
  private String right = "";

  @Override
  public Integer call() throws IOException {
    Right granted = Right.read(Options.value("RIGHT", right));
    Users.put(file, name, granted, password());
    Terminal.OUT.println(
        Table.printable(name + " may " + granted.word() + ", from the next start of the servers."));
    return ExitCodes.PASS;
  }

  private static String password() throws IOException {
    return Terminal.isInteractive()
        ? new String(
            Objects.requireNonNullElse(
                Objects.requireNonNull(System.console()).readPassword("Password: "), new char[0]))
        : Objects.requireNonNullElse(
            new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
  }
}
