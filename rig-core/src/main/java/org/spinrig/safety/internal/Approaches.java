package org.spinrig.safety.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spinrig.units.internal.Speeds;

/** How near a run has come to each of its limits. Any thread may call. */
public final class Approaches {
  private final Map<Kind, Approach> nearest = new EnumMap<>(Kind.class);
  private String step = "starting";

  /** The limits of a rig file, with the unit that each is shown in and its size in SI. */
  public enum Kind {
    SPEED("rpm", Speeds.RPM),
    ACCELERATION("rpm/s", Speeds.RPM),
    DISPLACEMENT("um", 1e-6),
    WHIRL("um", 1e-6),
    WHIRL_DOUBLING("s", 1),
    STOP_TIME("s", 1);

    private final String unit;
    private final double size;

    Kind(String unit, double size) {
      this.unit = unit;
      this.size = size;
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
    double share = kind == Kind.WHIRL_DOUBLING ? limit / value : value / limit;
    Approach known = nearest.get(kind);
    if (share > (known == null ? 0 : known.share())) {
      nearest.put(kind, new Approach(kind, value / kind.size, limit / kind.size, share, step));
    }
  }

  public synchronized List<Approach> all() {
    return List.copyOf(nearest.values());
  }
}
