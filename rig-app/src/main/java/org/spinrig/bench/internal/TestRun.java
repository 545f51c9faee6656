package org.spinrig.bench.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinrig.devices.internal.Pacer;
import org.spinrig.hardware.internal.Hardware;
import org.spinrig.json.internal.Json;
import org.spinrig.live.internal.Monitor;
import org.spinrig.plan.internal.Plan;
import org.spinrig.records.internal.Outbox;
import org.spinrig.results.internal.ExitCodes;
import org.spinrig.results.internal.JudgedRun;
import org.spinrig.results.internal.Tables;
import org.spinrig.runs.internal.RunFolder;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.sequencer.internal.Operator;
import org.spinrig.sequencer.internal.Progress;
import org.spinrig.sequencer.internal.Sequencer;
import org.spinrig.simulation.internal.Simulation;

/** One run, wired to its stand or to simulators of it. Any thread may look at it, and stop it. */
public final class TestRun implements AutoCloseable {
  private final Order order;
  private final Optional<Simulation> simulation;
  private final Optional<Monitor> monitor;
  private final Sequencer sequencer;
  private final Prompts prompts = new Prompts();
  private final PauseFile pause;
  private final AtomicReference<Outbox.Ticket> ticket = new AtomicReference<>(() -> {});
  private volatile Sequencer.@Nullable Ending ending;
  private volatile @Nullable ObjectNode result;
  private volatile boolean aborted;

  public TestRun(Order order, Consumer<String> say) {
    this.order = order;
    Plan plan = order.plan();
    pause = new PauseFile(folder(), say);
    monitor = order.watched() ? Optional.of(new Monitor(plan)) : Optional.empty();
    Operator operator = order.operator().orElse(prompts);
    simulation = order.scenario().map(scenario -> Simulation.inLockstep(plan.stand(), scenario));
    sequencer =
        simulation
            .map(
                plant ->
                    new Sequencer(
                        plan,
                        Hardware.of(plant.stand()),
                        plant.pacer(),
                        operator.withHands(plant::fit)))
            .orElseGet(() -> new Sequencer(plan, Hardware.of(plan.stand()), Pacer.NONE, operator));
    monitor.ifPresent(sequencer::showTo);
    order
        .resumption()
        .ifPresent(
            earlier -> {
              sequencer.resume(earlier);
              simulation.ifPresent(
                  plant -> plant.mount(earlier.log().lastCrack(), earlier.log().history()));
            });
  }

  /** The exit code, unless the checks give one. */
  public static int leastCode(Sequencer.Ending ending) {
    return !ending.safe()
        ? ExitCodes.UNSAFE
        : ending.refused() ? ExitCodes.BAD_INPUT : ExitCodes.ENDED_EARLY;
  }

  public static int exitCode(Sequencer.Ending ending, JudgedRun judged) {
    return ending.safe() && ending.halt().isEmpty() ? judged.exitCode() : leastCode(ending);
  }

  public Order order() {
    return order;
  }

  public RunFolder folder() {
    return new RunFolder(order.folder());
  }

  /**
   * Returns once the stand has been stopped, or cannot be. The outbox may file the run once this is
   * closed.
   */
  public Sequencer.Ending perform(Outbox outbox, Consumer<String> warn) {
    sequencer.whenFolderIsMade(
        () -> ticket.set(outbox.open(order.info().id(), order.folder(), warn)));
    try (pause) {
      pause.relayTo(sequencer);
      Sequencer.Ending reached = sequencer.run(order.folder(), order.info());
      ending = reached;
      pause.set(false);
      return reached;
    }
  }

  /** What the simulated machine suffered. This ends the simulation. */
  public List<String> harm() {
    return simulation.map(Simulation::harm).orElse(List.of());
  }

  /** Shows the verdict, once its files are written. */
  public void conclude(JudgedRun judged) {
    ObjectNode json = Json.object().put("verdict", judged.verdict()).put("reason", judged.reason());
    // The journal may have failed before it could tell of a halt.
    ending()
        .flatMap(Sequencer.Ending::halt)
        .filter(halt -> judged.log().cause().isEmpty())
        .ifPresent(
            halt ->
                json.put("verdict", halt.kind().name().toLowerCase(Locale.ROOT))
                    .put("reason", halt.cause()));
    json.set("checks", Json.tree(Tables.checks(judged.checks())));
    json.set("warnings", Json.tree(judged.warnings()));
    result = json;
  }

  /** For a run that has no verdict yet, and will get none. */
  public void giveUp(String cause) {
    if (result == null) {
      result = Json.object().put("verdict", "error").put("reason", cause);
    }
  }

  public void abort(String cause) {
    aborted = true;
    sequencer.abort(cause);
  }

  public void hurry() {
    sequencer.hurry();
  }

  public boolean pause(boolean wanted) {
    return pause.set(wanted);
  }

  public void togglePause() {
    pause.set(!pause.isWanted());
  }

  public boolean isPauseWanted() {
    return pause.isWanted();
  }

  public Optional<Progress> progress() {
    return sequencer.progress();
  }

  public Optional<Prompts.Prompt> prompt() {
    return prompts.waiting().filter(prompt -> state() == State.PROMPT);
  }

  public Optional<Monitor> monitor() {
    return monitor;
  }

  public Approaches approaches() {
    return sequencer.approaches();
  }

  public Optional<Sequencer.Ending> ending() {
    return Optional.ofNullable(ending);
  }

  /** The verdict, its reason, and for a judged run its checks and warnings. */
  public Optional<ObjectNode> result() {
    return Optional.ofNullable(result).map(ObjectNode::deepCopy);
  }

  State state() {
    Optional<Progress> now = progress();
    if (result != null) {
      return State.FINISHED;
    }
    if (ending != null) {
      return State.JUDGING;
    }
    if (aborted || now.filter(known -> known.phase() == Progress.Phase.STOPPING).isPresent()) {
      return State.STOPPING;
    }
    return now.map(
            known ->
                known.asking()
                    ? State.PROMPT
                    : known.phase() == Progress.Phase.PAUSED ? State.PAUSED : State.RUNNING)
        .orElse(State.STARTING);
  }

  @Override
  public void close() {
    simulation.ifPresent(Simulation::close);
    ticket.getAndSet(() -> {}).close();
  }
}
