package org.spinrig.bench.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.spinrig.input.internal.Place;

/** The one way by which the console and OPC UA start, stop and see runs. Any thread may call. */
public final class Desk {
  private static final int LONGEST_NAME = 200;

  private final Optional<Launcher> launcher;
  private volatile @Nullable TestRun current;
  private volatile @Nullable TestRun cleared;
  private volatile @Nullable TestRun judged;
  private volatile List<String> notices = List.of();
  private volatile String turn = UUID.randomUUID().toString();
  private volatile boolean preparing;
  private boolean closed;

  /** Where runs come from, at a desk that may start them. */
  public interface Launcher {
    SequenceShelf shelf();

    boolean simulated();

    /** Checks everything that can be checked, and moves nothing. */
    TestRun prepare(Path sequence, String serial, String operator);

    /** Carries it out on another thread. */
    void begin(TestRun run);
  }

  public Desk(Launcher launcher) {
    this.launcher = Optional.of(launcher);
  }

  /** A desk for one run that was started elsewhere. */
  public Desk(TestRun only) {
    launcher = Optional.empty();
    current = only;
  }

  public static String name(String place, String text) {
    if (text.length() > LONGEST_NAME) {
      throw Place.of(place)
          .error("at most " + LONGEST_NAME + " characters, but this has " + text.length());
    }
    return text.strip();
  }

  /**
   * Changes with every start and stop, so that a start which a stop has overtaken can be refused.
   */
  public String turn() {
    return turn;
  }

  /** Gives the run's id. */
  public String start(String sequence, String serial, String operator, String seenTurn) {
    Launcher source =
        launcher.orElseThrow(
            () -> new Refusal("this console shows one run; 'rig serve' can start more"));
    reserve(seenTurn);
    try {
      TestRun run =
          source.prepare(
              source.shelf().find(sequence), name("serial", serial), name("operator", operator));
      synchronized (this) {
        if (closed || !turn.equals(seenTurn)) {
          run.close();
          run.order().folder().toFile().delete();
          throw new Refusal("the start was cancelled by a stop");
        }
        turn = UUID.randomUUID().toString();
        judged = lastFinished().orElse(null);
        current = run;
        source.begin(run);
      }
      return run.order().info().id();
    } finally {
      preparing = false;
    }
  }

  private synchronized void reserve(String seenTurn) {
    State state = state();
    if (state == State.UNSAFE) {
      throw new Refusal(
          "the last stop was not confirmed; make the stand safe, and say so at the console");
    }
    if (closed || (state != State.IDLE && state != State.FINISHED)) {
      throw new Refusal(closed ? "the controller is closing" : "a run is in progress");
    }
    if (!turn.equals(seenTurn)) {
      throw new Refusal("the stand was started or stopped meanwhile; look, and start again");
    }
    preparing = true;
  }

  /** Never refused. */
  public synchronized void stop(String cause) {
    turn = UUID.randomUUID().toString();
    run().ifPresent(run -> run.abort(cause));
  }

  /** Stops, and starts nothing more. */
  public synchronized void close(String cause) {
    closed = true;
    stop(cause);
  }

  public void pause(boolean wanted) {
    if (!run().map(run -> run.pause(wanted)).orElse(false)) {
      throw new Refusal("no run is in progress");
    }
  }

  public void answer(String prompt, boolean confirmed) {
    run()
        .flatMap(TestRun::prompt)
        .filter(open -> open.id().equals(prompt))
        .orElseThrow(() -> new Refusal("that question is no longer open"))
        .answer()
        .complete(confirmed);
  }

  /** A person's word that the stand is safe, after the unconfirmed stop of the run with this id. */
  public synchronized void clearAlarm(String id) {
    cleared =
        run()
            .filter(
                run ->
                    state() == State.UNSAFE
                        && run.order().info().id().equals(id)
                        && run.result().isPresent())
            .orElseThrow(() -> new Refusal("that alarm cannot be cleared now"));
  }

  public State state() {
    return preparing
        ? State.STARTING
        : run()
            .map(
                run ->
                    !run.equals(cleared) && run.ending().filter(end -> !end.safe()).isPresent()
                        ? State.UNSAFE
                        : run.state())
            .orElse(State.IDLE);
  }

  /** The run in progress, or else the last. */
  public Optional<TestRun> run() {
    return Optional.ofNullable(current);
  }

  public Optional<TestRun> lastFinished() {
    return run().filter(run -> run.result().isPresent()).or(() -> Optional.ofNullable(judged));
  }

  /** The run, while its samples are coming. */
  public Optional<TestRun> live() {
    return run()
        .filter(
            run ->
                run.state().isLive()
                    && run.monitor()
                        .filter(monitor -> monitor.secondsSinceSamples() < 1)
                        .isPresent());
  }

  public boolean canStart() {
    return launcher.isPresent();
  }

  public boolean simulated() {
    return launcher
        .map(Launcher::simulated)
        .orElseGet(() -> run().orElseThrow().order().info().simulated());
  }

  public List<SequenceShelf.Entry> sequences() {
    return launcher.map(source -> source.shelf().list()).orElse(List.of());
  }

  /** What is wrong beside the run, such as a database that is down. */
  public List<String> notices() {
    return notices;
  }

  public void post(List<String> troubles) {
    notices = troubles;
  }
}
