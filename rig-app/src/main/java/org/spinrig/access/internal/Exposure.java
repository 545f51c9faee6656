package org.spinrig.access.internal;

import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.spinrig.input.internal.Place;

/**
 * Where the servers listen, and what guards them. None can be made that is beyond loopback and
 * unguarded.
 */
public record Exposure(InetAddress address, Optional<Users> users, Optional<Tls> tls) {
  public Exposure {
    if (!address.isLoopbackAddress() && (users.isEmpty() || tls.isEmpty())) {
      throw Place.of("--bind")
          .error(
              address.getHostAddress()
                  + " is beyond this computer, which needs both --users and --tls");
    }
  }

  /** The host to give in an address. */
  public String host() {
    String name = tls.map(known -> known.hosts().get(0)).orElse(address.getHostAddress());
    return name.contains(":") ? "[" + name + "]" : name;
  }

  public String scheme() {
    return tls.isPresent() ? "https" : "http";
  }

  /**
   * A page elsewhere can point a name of its own at this address, but cannot make it one of these.
   */
  public boolean answersTo(String hostHeader) {
    String name =
        hostHeader
            .toLowerCase(Locale.ROOT)
            .replaceFirst(":\\d+$", "")
            .replaceFirst("^\\[(.*)]$", "$1");
    return List.of("localhost", "127.0.0.1", "::1", address.getHostAddress()).contains(name)
        || tls.filter(known -> known.hosts().contains(name)).isPresent();
  }
}
