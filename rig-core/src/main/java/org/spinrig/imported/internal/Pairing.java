package org.spinrig.imported.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinrig.stand.internal.Calibration;
import org.spinrig.stand.internal.Channel;

/** Gives a file's vibration channels their planes and angles, from their names. */
public final class Pairing {
  private static final Pattern AXIS = Pattern.compile("(?i)(?<![a-z])[xy](?![a-z])|[xy]$");

  private Pairing() {}

  /**
   * Names that differ only in an x and a y are one plane's probes, with y 90° on in rotation. A
   * plane takes the name of one of the model's, if its probes' names hold it or the model has only
   * one.
   */
  public static List<Channel.Probe> probes(
      List<String> names, List<String> units, List<String> modelPlanes, boolean phased) {
    List<String> planes = new ArrayList<>();
    List<Channel.Probe> probes = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      int own = i;
      List<String> alike =
          IntStream.range(0, names.size())
              .filter(
                  other ->
                      units.get(other).equals(units.get(own))
                          && !axis(names.get(other)).isEmpty()
                          && rest(names.get(other)).equals(rest(names.get(own))))
              .mapToObj(names::get)
              .toList();
      String name = names.get(i);
      boolean paired =
          alike.size() == 2
              && alike.contains(name)
              && !axis(alike.get(0)).equals(axis(alike.get(1)));
      String plain = paired ? String.join(", ", alike) : name;
      planes.add(plain);
      String plane =
          modelPlanes.stream()
              .filter(
                  each -> modelPlanes.size() == 1 || name.toLowerCase(Locale.ROOT).contains(each))
              .filter(
                  each ->
                      IntStream.range(0, own)
                          .noneMatch(
                              earlier ->
                                  probes.get(earlier).plane().equals(each)
                                      && !planes.get(earlier).equals(plain)))
              .findFirst()
              .orElse(plain);
      probes.add(
          new Channel.Probe(
              name,
              units.get(i),
              Calibration.ofScale(1),
              plane,
              axis(name).equals("y") ? Math.PI / 2 : 0,
              0,
              Double.NEGATIVE_INFINITY,
              Double.POSITIVE_INFINITY,
              phased ? Optional.empty() : Optional.of("the file")));
    }
    return probes;
  }

  private static String axis(String name) {
    return AXIS.matcher(name)
        .results()
        .findFirst()
        .map(found -> found.group().toLowerCase(Locale.ROOT))
        .orElse("");
  }

  private static String rest(String name) {
    return AXIS.matcher(name).replaceFirst("").toLowerCase(Locale.ROOT);
  }
}
