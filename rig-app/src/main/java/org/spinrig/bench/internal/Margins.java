package org.spinrig.bench.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spinrig.json.internal.Json;
import org.spinrig.safety.internal.Approaches;
import org.spinrig.safety.internal.Approaches.Kind;
import org.spinrig.sequencer.internal.Progress;
import org.spinrig.stand.internal.Limits;

/** How near a run is to each limit that its stand has, and how near it has been. */
public final class Margins {
  private Margins() {}

  public static List<ObjectNode> of(TestRun run, boolean live) {
    Limits limits = run.order().plan().stand().limits();
    Map<Kind, Double> set =
        new EnumMap<>(
            Map.of(
                Kind.SPEED,
                limits.speed(),
                Kind.DISPLACEMENT,
                limits.displacement(),
                Kind.WHIRL,
                limits.whirl(),
                Kind.WHIRL_DOUBLING,
                limits.whirlDoubling(),
                Kind.ACCELERATION,
                limits.acceleration(),
                Kind.STOP_TIME,
                limits.stopTime()));
    run.order()
        .plan()
        .stand()
        .frame()
        .ifPresent(
            frame -> set.putAll(Map.of(Kind.LOAD, frame.load(), Kind.STROKE, frame.stroke())));
    set.values().removeIf(limit -> limit == 0 || limit.isInfinite());
    Approaches approaches = run.approaches();
    return set.entrySet().stream()
        .map(
            limit -> {
              Kind kind = limit.getKey();
              Optional<Approaches.Approach> latest = approaches.latest(kind);
              double inForce =
                  latest.map(Approaches.Approach::limit).orElse(kind.inUnit(limit.getValue()));
              double now =
                  !live
                      ? Double.NaN
                      : switch (kind) {
                        case SPEED ->
                            kind.inUnit(run.progress().map(Progress::speed).orElse(Double.NaN));
                        case DISPLACEMENT, WHIRL, LOAD, STROKE ->
                            latest.map(Approaches.Approach::value).orElse(Double.NaN);
                        default -> Double.NaN;
                      };
              return Json.object()
                  .put("name", kind.key())
                  .put("unit", kind.unit())
                  .put("limit", inForce)
                  .put("now", now)
                  .put("share", now / inForce)
                  .put(
                      "closest_share",
                      approaches.all().stream()
                          .filter(each -> each.kind() == kind)
                          .mapToDouble(Approaches.Approach::share)
                          .max()
                          .orElse(Double.NaN));
            })
        .toList();
  }
}
