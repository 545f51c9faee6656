package org.spinrig.evidence.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spinrig.runs.internal.RunLog;
import org.spinrig.stand.internal.Plane;
import org.spinrig.stand.internal.WhirlWatch;
import org.spinrig.whirl.internal.Whirl;
import org.spinrig.whirl.internal.WhirlFrame;
import org.spinrig.whirl.internal.Whirls;

/**
 * The whirl in a record.
 *
 * @param whirls the spells that tell of the rotor
 * @param expected those that began under air which is known to cause them
 * @param level the amplitude from which whirl counts; NaN where each frame has its own
 */
public record WhirlFindings(
    List<Plane> planes,
    List<WhirlFrame> frames,
    List<Whirl> whirls,
    List<Whirl> expected,
    double level) {
  static final WhirlFindings NONE =
      new WhirlFindings(List.of(), List.of(), List.of(), List.of(), Double.NaN);

  /** Whirl in a file is what stands clear of the noise, and is a fair part of the 1X. */
  static WhirlFindings ofFile(List<Plane> planes, List<WhirlFrame> frames) {
    return new WhirlFindings(
        planes,
        frames,
        Whirls.in(frames, frame -> Math.max(0.25 * frame.oneX(), 8 * frame.floor())),
        List.of(),
        Double.NaN);
  }

  static WhirlFindings ofRun(
      List<Plane> planes, List<WhirlFrame> frames, WhirlWatch watch, RunLog log) {
    Predicate<Whirl> expected =
        whirl ->
            watch
                .expectedWith()
                .filter(valve -> log.wasOn(valve, whirl.first().time()))
                .isPresent();
    List<Whirl> all = Whirls.in(frames, frame -> watch.level());
    return new WhirlFindings(
        planes,
        frames,
        all.stream().filter(expected.negate()).toList(),
        all.stream().filter(expected).toList(),
        watch.level());
  }

  public List<Whirl> all() {
    return Stream.concat(whirls.stream(), expected.stream()).toList();
  }

  /** The spell that set in at the lowest speed. */
  public Optional<Whirl> lowest() {
    return whirls.stream().min(Comparator.comparingDouble(Whirl::onsetSpeed));
  }
}
