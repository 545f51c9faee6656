package org.spinrig.recording.internal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.stand.internal.Calibration;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

/**
 * Passes on only the wanted stretches of a stream, each scan with its time added. It holds scans
 * back, so that the moments before an event can be asked for.
 */
public final class Excerpts implements SampleSink {
  /** How far into the past {@link #keep} reaches. */
  public static final double HINDSIGHT = 2;

  private final SampleSink next;
  private final int width;
  private final double rate;
  private final int heldScans;
  private final float[] held;
  private final float[] scan;
  private final Queue<double[]> wanted = new ConcurrentLinkedQueue<>();
  private long received;
  private long released;

  public Excerpts(Layout layout, SampleSink next) {
    this.next = next;
    width = layout.width();
    rate = layout.rate();
    heldScans = (int) ((HINDSIGHT + 1) * rate);
    held = new float[heldScans * width];
    scan = new float[width + 1];
  }

  /** The layout of what is passed on. */
  public static Layout timed(Layout layout) {
    Channel time =
        new Channel.Transducer(
            "rig_time", "s", Calibration.ofScale(1), Double.POSITIVE_INFINITY, 0);
    return new Layout(
        Stream.concat(layout.channels().stream(), Stream.of(time)).toList(),
        layout.rate(),
        layout.skew());
  }

  /** In rig time. Any thread may call. */
  public void keep(double from, double to) {
    wanted.add(new double[] {from * rate, to * rate});
  }

  @Override
  public void accept(float[] interleaved, int scans) {
    for (int i = 0; i < scans; i++) {
      if (received - released == heldScans) {
        release();
      }
      System.arraycopy(interleaved, i * width, held, (int) (received++ % heldScans) * width, width);
    }
  }

  /** Once the stream has ended. */
  public void flush() {
    while (released < received) {
      release();
    }
  }

  private void release() {
    long number = released++;
    if (!wanted.isEmpty()) {
      wanted.removeIf(stretch -> stretch[1] <= number);
      if (wanted.stream().anyMatch(stretch -> stretch[0] <= number)) {
        System.arraycopy(held, (int) (number % heldScans) * width, scan, 0, width);
        scan[width] = (float) (number / rate);
        next.accept(scan, 1);
      }
    }
  }
}
