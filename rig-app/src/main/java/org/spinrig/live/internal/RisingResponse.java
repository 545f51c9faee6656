package org.spinrig.live.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.spinrig.plots.internal.Chart;
import org.spinrig.plots.internal.Chart.Series;
import org.spinrig.plots.internal.Chart.Stroke;

/**
 * One probe's 1X against speed, in bounded memory. The last reading at each speed stands, so a
 * dwell shows its settled value; a falling speed is passed over, so the coast-down does not rub the
 * curve out. One thread adds, and any may read.
 */
public final class RisingResponse {
  private static final double BIN = 0.01;
  private static final double FALLING = 0.998;

  private final Map<Long, Point> points = new ConcurrentSkipListMap<>();
  private double lastRpm;
  private double lastTime = Double.NEGATIVE_INFINITY;
  private boolean falling;

  private record Point(double rpm, double amplitude, double lag) {}

  public void add(double time, double rpm, double amplitude, double lag) {
    // Over a short time even a coast-down changes less than the speed's noise.
    if (time - lastTime >= 0.5) {
      falling = rpm < FALLING * lastRpm;
      lastRpm = rpm;
      lastTime = time;
    }
    if (!falling && rpm >= FALLING * lastRpm && rpm > 0 && Double.isFinite(amplitude)) {
      points.put(Math.round(Math.log(rpm) / BIN), new Point(rpm, amplitude, lag));
    }
  }

  /** Amplitude and phase, for a Bode plot's two panels. */
  public List<Series> series(String name, Stroke stroke) {
    List<Point> all = List.copyOf(points.values());
    return List.of(
        Series.of(name, 0, stroke, all, Point::rpm, Point::amplitude),
        Series.of(name, 1, stroke, all, Point::rpm, Point::lag).brokenAtWraps());
  }

  public static Chart bode(String title, String note, List<Series> series) {
    return new Chart(
        Chart.Kind.BODE, title, note, "Speed (rpm)", List.of("1X (um 0-pk)", "Lag (deg)"), series);
  }
}
