package org.spinrig.stand.internal;

import java.util.List;
import java.util.Optional;

/**
 * The shape of a sample stream. A scan holds one sample of each channel.
 *
 * @param rate scans a second
 * @param skew seconds from one channel's sample to the next channel's, within a scan
 */
public record Layout(List<Channel> channels, double rate, double skew) {
  public int width() {
    return channels.size();
  }

  public List<Channel.Probe> probes() {
    return channels.stream()
        .filter(Channel.Probe.class::isInstance)
        .map(Channel.Probe.class::cast)
        .toList();
  }

  /** The place in a scan of each probe. */
  public int[] probeColumns() {
    return probes().stream().mapToInt(channels::indexOf).toArray();
  }

  public Channel.Pulses keyphasor() {
    return pulses(true).orElseThrow();
  }

  /** The toothed wheel if there is one, or else the keyphasor. */
  public Channel.Pulses finestPulses() {
    return pulses(false).orElseGet(this::keyphasor);
  }

  /** A frame's load cell, or its stroke sensor. */
  public Channel.Transducer transducer(boolean load) {
    return channels.stream()
        .filter(Channel.Transducer.class::isInstance)
        .map(Channel.Transducer.class::cast)
        .filter(sensor -> sensor.isLoad() == load)
        .findFirst()
        .orElseThrow();
  }

  public double delayOf(Channel channel) {
    return channels.indexOf(channel) * skew;
  }

  public List<Plane> planes() {
    return Plane.group(probes());
  }

  /** The planes with two probes, which show an orbit. */
  public List<Plane> pairs() {
    return planes().stream().filter(Plane::isPair).toList();
  }

  private Optional<Channel.Pulses> pulses(boolean keyphasor) {
    return channels.stream()
        .filter(Channel.Pulses.class::isInstance)
        .map(Channel.Pulses.class::cast)
        .filter(pulses -> pulses.keyphasor() == keyphasor)
        .findFirst();
  }
}
