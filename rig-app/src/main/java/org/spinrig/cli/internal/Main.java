package org.spinrig.cli.internal;

import java.util.List;
import java.util.stream.Stream;
import org.spinrig.bench.internal.ThisStation;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.input.internal.InputException;
import org.spinrig.results.internal.ExitCodes;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. It turns every failure into a message and an exit code. */
@Command(
    name = "rig",
    description = "Runs, checks and analyses tests of rotating machines and fatigue specimens.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    footer = {
      "",
      "Exit codes: 0 pass, 1 fail, 2 bad input or device not ready, 3 ended early,",
      "4 inconclusive, 5 safe state NOT confirmed."
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          ServeCommand.class,
          RunsCommand.class,
          CheckCommand.class,
          DoctorCommand.class,
          PredictCommand.class,
          AnalyzeCommand.class,
          FitCommand.class,
          BalanceCommand.class,
          EspiCommand.class,
          InfoCommand.class,
          ExportCommand.class,
          PauseCommands.Pause.class,
          PauseCommands.Resume.class,
          SimCommand.class,
          InitCommand.class,
          UserCommand.class,
          AutoComplete.GenerateCompletion.class);

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(execute(arguments));
  }

  static int execute(String[] arguments) {
    CommandLine line = new CommandLine(new Main());
    // Reading every command's options would slow every start.
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    command != AutoComplete.GenerateCompletion.class
                        && command.getAnnotation(Command.class).name().equals(first))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line.setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, given) -> refuse(mistake))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure))
        .execute(arguments);
  }

  private static int refuse(CommandLine.ParameterException mistake) {
    Terminal.warn("error: " + mistake.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(
        mistake, mistake.getCommandLine().getErr());
    Terminal.warn(
        "See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitCodes.BAD_INPUT;
  }

  static int report(Throwable failure) {
    if (failure instanceof InputException || failure instanceof DeviceException) {
      Terminal.warn("error: " + failure.getMessage());
      return ExitCodes.BAD_INPUT;
    }
    Terminal.warn(
        "internal error, please report it: "
            + failure
            + Stream.of(failure.getStackTrace()).findFirst().map(at -> " in " + at).orElse(""));
    return ExitCodes.ENDED_EARLY;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {ThisStation.software()};
    }
  }
}
