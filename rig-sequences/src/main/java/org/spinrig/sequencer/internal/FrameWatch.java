package org.spinrig.sequencer.internal;

import java.util.function.Consumer;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.fatigue.internal.TurningPoints;
import org.spinrig.recording.internal.Excerpts;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.safety.internal.FrameSupervisor;
import org.spinrig.stand.internal.FrameSpec;
import org.spinrig.stand.internal.Layout;

/** The readers of a load frame's load cell and stroke sensor. */
record FrameWatch(
    FrameSpec spec, FrameSupervisor supervisor, TurningPoints turns, Excerpts recorder)
    implements Watch {

  static FrameWatch of(
      Layout layout,
      FrameSpec spec,
      SampleSink recorder,
      Approaches approaches,
      Consumer<String> trip) {
    return new FrameWatch(
        spec,
        new FrameSupervisor(layout, spec, approaches, trip),
        new TurningPoints(layout, spec.unloaded()),
        new Excerpts(layout, recorder));
  }

  @Override
  public SampleSink guards() {
    return supervisor.andThen(turns);
  }

  @Override
  public void flush() {
    recorder.flush();
  }

  @Override
  public StandControl control(Station station) {
    return new FrameRun(station, this);
  }

  /** Keeps the waveforms on both sides of an event. */
  void keepAround(double time, double seconds) {
    recorder.keep(time - Excerpts.HINDSIGHT, time + seconds + Excerpts.HINDSIGHT);
  }
}
