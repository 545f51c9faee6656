package org.spinrig.sequencer.internal;

import java.util.Optional;
import org.spinrig.devices.internal.Drive;
import org.spinrig.devices.internal.LoadFrame;
import org.spinrig.stand.internal.Loading;

/** A load frame's stop: both the frame and the load cell must show that the load has gone. */
final class Unloading extends Stopping {
  private static final double QUIET_SECONDS = 0.5;

  private final FrameWatch watch;
  private final LoadFrame frame;

  Unloading(Station station, FrameWatch watch, LoadFrame frame) {
    super(station);
    this.watch = watch;
    this.frame = frame;
  }

  @Override
  Optional<Stop> outcome(Optional<Drive.Status> status) {
    if (status.filter(Drive.Status::stopped).isEmpty()) {
      return Optional.empty();
    }
    if (capture.isStalled()
        || capture.isUnsupervised()
        || (capture.time() > 0 && Double.isNaN(watch.supervisor().load()))) {
      return Optional.of(unseen("with no sound samples of the load cell"));
    }
    if (!capture.isWatched() || watch.supervisor().secondsUnloaded() < QUIET_SECONDS) {
      return Optional.empty();
    }
    gate.noteRest();
    return Optional.of(
        new Stop(true, true, true, "the frame reads back as unloaded, and the load cell agrees"));
  }

  /** Unloading takes a second or two, so it is always waited for. */
  @Override
  boolean hasEased() {
    return false;
  }

  @Override
  Stop unseen(String why) {
    LoadFrame.Report report = frame.report();
    return report.phase() == LoadFrame.Phase.UNLOADED
            && Math.abs(report.load()) < watch.spec().unloaded()
        ? new Stop(
            true,
            true,
            false,
            "the frame reads back as unloaded; " + why + ", ONLY THE FRAME'S OWN READING SHOWS IT")
        : unconfirmed(
            true, "the frame took the stop; " + why + ", THE SPECIMEN MAY STILL BE LOADED");
  }

  @Override
  Stop unconfirmed(boolean undriven, String why) {
    double load = watch.supervisor().load();
    return new Stop(
        false,
        undriven,
        false,
        why
            + (Double.isNaN(load)
                ? "; no load was measured"
                : "; the load cell last read " + Loading.text(load)));
  }
}
