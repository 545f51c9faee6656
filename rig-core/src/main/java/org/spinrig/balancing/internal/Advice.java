package org.spinrig.balancing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.spinrig.units.internal.Figures;
import org.spinrig.units.internal.Speeds;

/** How a rotor of this class, at these speeds, should be balanced. */
final class Advice {
  /** Above this share of a critical, its mode shapes the vibration. */
  private static final double FLEXING = 0.7;

  private Advice() {}

  static List<String> on(Job job) {
    Rotor rotor = job.rotor();
    List<String> advice = new ArrayList<>();
    if (job.method() == Job.Method.ORBIT) {
      advice.add(OrbitMethod.advice(job));
    }
    if (!rotor.rotorClass().isEmpty()) {
      advice.add("Class " + rotor.rotorClass() + ": " + byClass(rotor.rotorClass()));
    }
    List<Double> reached =
        rotor.criticals().stream()
            .filter(critical -> rotor.serviceSpeed() > FLEXING * critical)
            .toList();
    if (Double.isFinite(rotor.serviceSpeed() / rotor.firstCritical())) {
      advice.add(
          "The service speed is "
              + Figures.fixed(100 * rotor.serviceSpeed() / rotor.firstCritical(), 0)
              + " % of the first critical"
              + bySpeed(rotor, reached));
    }
    int planes = leastPlanes(rotor.rotorClass(), reached.size());
    if (job.planes().size() < planes) {
      advice.add(
          "This job has "
              + job.planes().size()
              + " of the "
              + planes
              + " planes that such a rotor usually needs.");
    }
    if (rotor.rotorClass().matches("2[FGH]") && reached.size() > 1) {
      advice.add(
          "The service speed comes near the second critical, which this class does not allow. Treat"
              + " the rotor as class 3.");
    }
    job.points().stream()
        .map(Point::speed)
        .distinct()
        .filter(speed -> Double.isFinite(speed / rotor.firstCritical()))
        .limit(1)
        .forEach(
            speed ->
                advice.add(
                    "At "
                        + Speeds.text(speed)
                        + " the first mode's high spot should trail its heavy spot by about "
                        + Figures.fixed(lag(speed / rotor.firstCritical(), 0.05), 0)
                        + " deg, at 5 % damping."));
    return advice;
  }

  /**
   * In degrees, for one mode: 0 far under its critical, 90 at it, and near 180 at twice the speed.
   */
  static double lag(double speedRatio, double dampingRatio) {
    return Math.toDegrees(Math.atan2(2 * dampingRatio * speedRatio, 1 - speedRatio * speedRatio));
  }

  private static String bySpeed(Rotor rotor, List<Double> reached) {
    if (reached.isEmpty()) {
      return ", so the rotor acts as rigid: two planes and one speed will do.";
    }
    String speeds =
        reached.stream()
            .map(critical -> 0.85 * critical)
            .filter(speed -> speed < rotor.serviceSpeed())
            .map(speed -> Speeds.text(speed) + " and ")
            .collect(Collectors.joining());
    return rotor.rotorClass().matches("2.|5")
        ? ". Confirm the balance at the service speed."
        : ". If the shaft bends at that critical, the rotor is flexible: use up to "
            + (reached.size() + 2)
            + " planes, and read at "
            + speeds
            + "the service speed.";
  }

  private static int leastPlanes(String rotorClass, int modes) {
    return switch (rotorClass) {
      case "", "2A", "5" -> 1;
      case "2C", "2G" -> 3;
      case "3" -> Math.max(1, modes) + 2;
      default -> 2;
    };
  }

  private static String byClass(String rotorClass) {
    return switch (rotorClass) {
      case "1" ->
          "rigid. Any two planes, at any one speed, balance it for all speeds; one plane may do for"
              + " a narrow disc.";
      case "2A" -> "the unbalance lies in one plane. Correct it in that plane, at low speed.";
      case "2B" -> "the unbalance lies in two planes. Correct it in those two, at low speed.";
      case "2C" ->
          "the unbalance lies in several planes. Balance each part before assembly, or stage by"
              + " stage, at low speed.";
      case "2D" ->
          "the unbalance is spread evenly. Correct it at low speed, in two planes about 22 % of the"
              + " span in from the bearings.";
      case "2E" ->
          "a rigid body on a flexible shaft. Correct it at low speed, in two planes on the body.";
      case "2F" ->
          "symmetrical. Correct it at low speed in its two end planes, if its first unbalance is"
              + " within the maker's limit and it never serves at its first critical.";
      case "2G" ->
          "symmetrical, with a centre plane. At low speed, put part of the static correction there"
              + " and the rest in the end planes, if its first unbalance is within the maker's"
              + " limit.";
      case "2H" ->
          "unsymmetrical. Correct it at low speed in its two end planes, if its first unbalance is"
              + " within the maker's limit.";
      case "3" ->
          "flexible. Balance it at speed: near each critical that it passes, and at the service"
              + " speed, with a plane for each mode and two more.";
      case "4" ->
          "it has flexible parts. Run it until they have settled, and balance it at the service"
              + " speed, where they sit as in service.";
      default ->
          "flexible, for one speed. Balance it at the service speed alone, and check that it passes"
              + " its criticals safely.";
    };
  }
}
