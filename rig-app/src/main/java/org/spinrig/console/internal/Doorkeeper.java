package org.spinrig.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.UnauthorizedResponse;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.spinrig.access.internal.Exposure;
import org.spinrig.access.internal.Users;

/** Sees every request first, and turns away strangers, other pages and viewers who command. */
record Doorkeeper(Exposure exposure) {
  private static final String USER = "user";

  void check(Context request) {
    request.header(
        "Content-Security-Policy",
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline';"
            + " frame-ancestors 'none'; base-uri 'none'; form-action 'none'");
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Cache-Control", "no-store");
    String host = header(request, "Host", "");
    if (!exposure.answersTo(host)) {
      throw new ForbiddenResponse("the console does not answer to that host name");
    }
    String origin = exposure.scheme() + "://" + host;
    boolean reads = request.method().equals(HandlerType.GET);
    boolean own =
        header(request, "Origin", origin).equalsIgnoreCase(origin)
            && header(request, "Sec-Fetch-Site", "none").matches("same-origin|none");
    // A link to the page itself may come from anywhere.
    if (!own && !(reads && request.path().equals("/"))) {
      throw new ForbiddenResponse("requests from other pages are refused");
    }
    exposure.users().ifPresent(users -> request.attribute(USER, login(request, users)));
    if (!reads && !mayCommand(request)) {
      throw new ForbiddenResponse("this user may view, but not command");
    }
    // No form can send this type, and no other page's script without asking first.
    if (!reads && !header(request, "Content-Type", "").matches("(?i)application/json *(;.*)?")) {
      throw new ForbiddenResponse("a command must be sent as application/json");
    }
  }

  Optional<String> user(Context request) {
    return Optional.ofNullable(request.<String>attribute(USER));
  }

  boolean mayCommand(Context request) {
    return exposure
        .users()
        .map(users -> user(request).filter(users::mayCommand).isPresent())
        .orElse(true);
  }

  private static String login(Context request, Users users) {
    try {
      String[] given =
          new String(
                  Base64.getDecoder()
                      .decode(
                          header(request, "Authorization", "").replaceFirst("(?i)^Basic +", "")),
                  UTF_8)
              .split(":", 2);
      if (given.length == 2 && users.admits(given[0], given[1])) {
        return given[0];
      }
    } catch (IllegalArgumentException e) {
      // Not a login of this kind.
    }
    request.header("WWW-Authenticate", "Basic realm=\"Spinrig\", charset=\"UTF-8\"");
    throw new UnauthorizedResponse("a user and password are needed");
  }

  private static String header(Context request, String name, String fallback) {
    return Objects.requireNonNullElse(request.header(name), fallback);
  }
}
