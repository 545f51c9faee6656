package org.spinrig.checks.internal;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.spinrig.evidence.internal.StepEvidence;
import org.spinrig.evidence.internal.WhirlFindings;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.plan.internal.Plan;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;
import org.spinrig.whirl.internal.Whirl;
import org.spinrig.whirl.internal.WhirlFrame;
import org.spinrig.whirl.internal.Whirls;

/** The speed at which a run whirled, or else the speed up to which it was shown not to. */
final class WhirlOnset {
  /**
   * Whirl needs time to grow, so a speed counts as stable once it has been held or passed for this
   * long.
   */
  private static final double PROVING_SECONDS = Whirls.GROWING_SECONDS;

  private static final double SPEED_ACCURACY = 2e-4;

  private WhirlOnset() {}

  static void requireWatched(Section settings, Plan plan) {
    if (plan.stand().whirl().isEmpty()) {
      throw settings.error("the rig file needs a 'whirl' section for whirl to be looked for");
    }
  }

  static void requireReached(Value source, double speed, Plan plan) {
    if (plan.highestSpeed() < speed * (1 + 5 * SPEED_ACCURACY)
        && plan.steps().stream()
            .noneMatch(
                step ->
                    step.kind().equals("valve")
                        && Double.isNaN(step.toSpeed())
                        && !Double.isNaN(step.fromSpeed()))) {
      throw source.error(
          "to show this, the sequence must hold at least 0.1 % above "
              + Speeds.text(speed)
              + ", but it reaches "
              + Speeds.text(plan.highestSpeed()));
    }
  }

  /** In rad/s. With no whirl, the highest value is infinite. */
  static Measurement measure(StepEvidence step) {
    WhirlFindings found = step.run().whirl();
    double predicted =
        step.run()
            .plan()
            .model()
            .map(model -> model.whirlThreshold().orElse(Double.NaN))
            .orElse(Double.NaN);
    Optional<Whirl> lowest =
        found.whirls().stream()
            .filter(
                whirl -> whirl.first().time() <= step.to() && whirl.last().time() >= step.from())
            .min(Comparator.comparingDouble(Whirl::onsetSpeed));
    if (lowest.isPresent()) {
      Whirl whirl = lowest.get();
      String note =
          whirl.direction()
              + " whirl at "
              + Figures.rounded(whirl.ratio(), 3)
              + "X"
              + (whirl.fromGrowth() ? "" : "; onset as first seen, which may be late");
      return Measurement.of(whirl.onsetSpeed(), whirl.onsetUncertainty(), predicted, note);
    }
    found.planes().forEach(plane -> new Target(plane.name(), plane).requireAlive(step));
    double proven =
        found.planes().stream()
            .mapToDouble(
                plane ->
                    provenSpeed(
                        found.frames().stream()
                            .filter(
                                frame ->
                                    frame.plane().equals(plane.name())
                                        && frame.time() >= step.from()
                                        && frame.time() <= step.to())
                            .toList(),
                        found.level()))
            .min()
            .orElseThrow();
    if (proven == 0) {
      throw new Unmeasurable("no speed was watched for whirl for " + PROVING_SECONDS + " s on end");
    }
    return new Measurement(
        proven,
        Double.POSITIVE_INFINITY,
        SPEED_ACCURACY * proven,
        predicted,
        "no whirl up to " + Speeds.text(proven));
  }

  /**
   * The highest speed kept through an unbroken stretch with nothing at the level, not even a
   * possible alias.
   */
  private static double provenSpeed(List<WhirlFrame> frames, double level) {
    Deque<WhirlFrame> stretch = new ArrayDeque<>();
    double proven = 0;
    for (WhirlFrame frame : frames) {
      if (Math.max(frame.amplitude(), frame.doubtful()) > level
          || (!stretch.isEmpty() && frame.time() - stretch.getLast().time() > frame.duration())) {
        stretch.clear();
        continue;
      }
      stretch.addLast(frame);
      if (frame.time() - stretch.getFirst().time() >= PROVING_SECONDS) {
        proven =
            Math.max(proven, stretch.stream().mapToDouble(WhirlFrame::speed).min().orElseThrow());
        stretch.removeFirst();
      }
    }
    return proven;
  }
}
