package org.spinrig.plan.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.spinrig.fatigue.internal.FatigueModel;
import org.spinrig.input.internal.Names;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.input.internal.YamlFile;
import org.spinrig.models.internal.Model;
import org.spinrig.stand.internal.Limits;
import org.spinrig.stand.internal.Loading;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** Walks a sequence's steps, unrolling repeats and following the setpoint and the variables. */
public final class Planner {
  private static final int MOST_STEPS = 10_000;

  private final Map<String, StepKind> kinds = new TreeMap<>();
  private final Map<String, String> variables = new LinkedHashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<YamlFile> attachments = new ArrayList<>();
  private final Optional<IntFunction<Path>> kept;
  private final Stand stand;
  private final Optional<Model> model;
  private final Optional<PlannedCrack> crack;
  private final Map<Value, Double> neededRates = new LinkedHashMap<>();
  private Limits limits;
  private boolean atRest = true;
  private double speed;
  private double highestSpeed;

  Planner(Stand stand, Optional<Model> model, Optional<IntFunction<Path>> kept) {
    this.kept = kept;
    this.stand = stand;
    this.model = model;
    crack =
        model
            .filter(FatigueModel.class::isInstance)
            .map(known -> new PlannedCrack((FatigueModel) known));
    limits = stand.limits();
    ServiceLoader.load(StepKind.class).forEach(kind -> kinds.put(kind.name(), kind));
  }

  public Stand stand() {
    return stand;
  }

  /** Whether the plan is read back from a run folder, to be judged and not to be run. */
  public boolean isStored() {
    return kept.isPresent();
  }

  public Optional<Model> model() {
    return model;
  }

  /** The limits of the stage that the plan has come to. */
  public Limits limits() {
    return limits;
  }

  public void enterStage(Limits stage) {
    limits = stage;
  }

  /** The setpoint after the steps so far; NaN if only the run will tell. */
  public double speed() {
    return speed;
  }

  public void arriveAt(double next) {
    speed = next;
    atRest &= next == 0;
  }

  public void comeToRest() {
    speed = 0;
    atRest = true;
  }

  /** A setpoint of zero is not enough: a rotor may coast long after it. */
  public boolean isAtRest() {
    return atRest;
  }

  /** Reads a speed that will be commanded. */
  public double allowedSpeed(Value value) {
    if (stand.frame().isPresent()) {
      throw value.error("a load frame has no speed");
    }
    double wanted = value.nonNegative(Dimension.SPEED);
    double limit = limits.speed();
    if (wanted > limit) {
      throw value.error(
          value.text()
              + " is above the "
              + (limit < stand.limits().speed() ? "stage" : "stand")
              + "'s speed limit of "
              + Speeds.text(limit));
    }
    if (wanted > 0.99 * limit) {
      warn(value, value.text() + " is within 1 % of the speed limit, so the run may trip");
    }
    highestSpeed = Math.max(highestSpeed, wanted);
    return wanted;
  }

  public void requireAllowedRate(Value source, double rate) {
    double limit = stand.limits().acceleration();
    if (rate > limit * (1 + 1e-9)) {
      throw source.error(
          "this needs "
              + Figures.of(Speeds.rpm(rate), "rpm/s")
              + ", above the stand's acceleration limit of "
              + Figures.of(Speeds.rpm(limit), "rpm/s"));
    }
  }

  public PlannedCrack crack(Value step) {
    return crack.orElseThrow(
        () -> step.error("the sequence must name a model, by which its loads are checked"));
  }

  public void requireAllowedLoad(Value source, double load) {
    double limit = stand.frame().orElseThrow().load();
    if (load > limit) {
      throw source.error(
          Loading.text(load) + " is above the stand's load limit of " + Loading.text(limit));
    }
    if (load > 0.99 * limit) {
      warn(source, Loading.text(load) + " is within 1 % of the load limit, so the run may trip");
    }
  }

  /** Notes the scan rate that a value calls for. The device's own is not known yet. */
  public void needRate(Value source, double rate) {
    neededRates.put(source, rate);
  }

  Map<Value, Double> neededRates() {
    return neededRates;
  }

  public void warn(Value source, String warning) {
    warnings.add(source.place() + ": " + warning);
  }

  public void define(Value variable) {
    if (!variable.key().matches("[A-Za-z_]\\w*")) {
      throw variable.error("a variable's name has only letters, digits and underscores");
    }
    variables.put(variable.key(), variable.text());
  }

  /** Reads a file that a step names. The run folder keeps a copy. */
  public YamlFile attach(Value named) {
    YamlFile file =
        YamlFile.read(kept.map(copies -> copies.apply(attachments.size())).orElseGet(named::file));
    attachments.add(file);
    return file;
  }

  List<YamlFile> attachments() {
    return List.copyOf(attachments);
  }

  Map<String, String> variables() {
    return variables;
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  double highestSpeed() {
    return highestSpeed;
  }

  /** The one {@code word: settings} pair of a list item. A bare word has no settings. */
  public static Value entryOf(Value item, String what, Collection<String> words) {
    List<Value> pairs =
        item.isText()
            ? List.of(Value.ofText(item.place(), item.text(), ""))
            : item.section().values();
    if (pairs.size() != 1) {
      throw item.place()
          .error(
              "a "
                  + what
                  + " is one word with its settings under it, but this has "
                  + pairs.stream().map(Value::key).toList()
                  + "; check the indentation");
    }
    Value entry = pairs.get(0);
    return entry.withKey(
        Names.match(entry.key(), words)
            .orElseThrow(() -> entry.place().error(Names.unknown(what, entry.key(), words))));
  }

  void addAll(Value list, String suffix) {
    if (list.list().isEmpty()) {
      throw list.error("there are no steps");
    }
    List<String> words = Stream.concat(kinds.keySet().stream(), Stream.of("repeat")).toList();
    for (Value item : list.list()) {
      Value entry = entryOf(item, "step", words);
      if (entry.key().equals("repeat")) {
        repeat(entry.section().allow("times", "for", "in", "steps"), suffix);
      } else {
        add(entry.substituted(variables), suffix);
      }
    }
  }

  private void add(Value settings, String suffix) {
    if (steps.size() == MOST_STEPS) {
      throw settings.error("a sequence may unroll to at most " + MOST_STEPS + " steps");
    }
    double from = speed;
    StepKind kind = Objects.requireNonNull(kinds.get(settings.key()));
    if (!kind.suits(stand)) {
      throw settings.error("this step is not for " + stand.kind());
    }
    StepKind.Action action = kind.plan(settings, this);
    Optional<Value> given = settings.isText() ? Optional.empty() : settings.section().find("name");
    String name =
        given.map(value -> value.text() + suffix).orElse(settings.key() + "-" + (steps.size() + 1));
    if (!names.add(name)) {
      throw given.orElse(settings).error("an earlier step is named '" + name + "' too");
    }
    steps.add(new Step(name, settings.key(), from, speed, action));
  }

  private void repeat(Section settings, String suffix) {
    Value count = settings.oneOf("times", "in").substituted(variables);
    boolean overValues = count.key().equals("in");
    if (!overValues && settings.has("for")) {
      throw settings.get("for").error("goes with 'in', not with 'times'");
    }
    int rounds = overValues ? count.list().size() : count.integer(1, MOST_STEPS);
    if (rounds == 0) {
      throw count.error("the list is empty");
    }
    for (int round = 0; round < rounds; round++) {
      if (overValues) {
        Value item = count.list().get(round);
        define(Value.ofText(item.place(), settings.get("for").text(), item.text()));
      }
      addAll(settings.get("steps"), suffix + "#" + (round + 1));
    }
  }
}
