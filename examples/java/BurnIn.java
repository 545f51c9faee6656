import java.nio.file.Path;
import java.util.function.Consumer;
import org.spinrig.custom.CustomStep;
import org.spinrig.custom.StepControl;
import org.spinrig.custom.StepSettings;
import org.spinrig.scripting.SpinTest;
import org.spinrig.scripting.TestResult;

/** A custom step, and a program that runs a sequence with it. See docs/api.md. */
public final class BurnIn implements CustomStep {
  @Override
  public String name() {
    return "burn-in";
  }

  @Override
  public Consumer<StepControl> plan(StepSettings settings) {
    double top = settings.rpm("to");
    int rounds = settings.integer("rounds", 1, 100);
    return control -> {
      for (int round = 0; round < rounds; round++) {
        control.ramp(top / 2, 4);
        control.ramp(top, 4);
        control.hold(1);
        if (control.rpm() < 0.95 * top) {
          throw control.abort("the belt slips");
        }
      }
    };
  }

  /** Takes the sequence and a new run folder. */
  public static void main(String[] arguments) {
    TestResult result =
        SpinTest.of(Path.of(arguments[0])).serial("W-1").simulated().run(Path.of(arguments[1]));
    System.out.println(result.verdict() + ": " + result.reason());
    System.exit(result.exitCode());
  }
}
