package org.spinrig.safety.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.spinrig.units.internal.Speeds;

/** How near a run has come to each of its limits. Any thread may call. */
public final class Approaches {
  private final Map<Kind, Approach> nearest = new EnumMap<>(Kind.class);

  /** The value and the limit, in arrays that are reused. */
  private final Map<Kind, double[]> latest = new EnumMap<>(Kind.class);

  private String step = "starting";

  /** The limits of a rig file, with the unit that each is shown in and its size in SI. */
  public enum Kind {
    SPEED("rpm", Speeds.RPM),
    ACCELERATION("rpm/s", Speeds.RPM),
    DISPLACEMENT("um", 1e-6),
    WHIRL("um", 1e-6),
    WHIRL_DOUBLING("s", 1),
    LOAD("kN", 1e3),
    STROKE("mm", 1e-3),
    STOP_TIME("s", 1);

    private final String unit;
    private final double size;

    Kind(String unit, double size) {
      this.unit = unit;
      this.size = size;
    }

    private double share(double value, double limit) {
      return this == WHIRL_DOUBLING ? limit / value : value / limit;
    }

    public double inUnit(double si) {
      return si / size;
    }

    public String unit() {
      return unit;
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** In the kind's unit. At a {@code share} of 1 the limit is reached. */
  public record Approach(Kind kind, double value, double limit, double share, String step) {}

  public synchronized void enter(String next) {
    step = next;
  }

  /** In SI. A limit that is not set is ignored. */
  public synchronized void note(Kind kind, double value, double limit) {
    double share = kind.share(value, limit);
    double[] last = latest.computeIfAbsent(kind, absent -> new double[2]);
    last[0] = value;
    last[1] = limit;
    Approach known = nearest.get(kind);
    if (share > (known == null ? 0 : known.share())) {
      nearest.put(kind, new Approach(kind, value / kind.size, limit / kind.size, share, step));
    }
  }

  public synchronized List<Approach> all() {
    return List.copyOf(nearest.values());
  }

  /** The last value noted, against the limit that was then in force. */
  public synchronized Optional<Approach> latest(Kind kind) {
    return Optional.ofNullable(latest.get(kind))
        .filter(last -> last[1] > 0 && Double.isFinite(last[1]))
        .map(
            last ->
                new Approach(
                    kind,
                    kind.inUnit(last[0]),
                    kind.inUnit(last[1]),
                    kind.share(last[0], last[1]),
                    step));
  }
}
