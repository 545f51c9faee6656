package org.spinrig.cli.internal;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinrig.access.internal.Exposure;
import org.spinrig.access.internal.Tls;
import org.spinrig.access.internal.Users;
import org.spinrig.bench.internal.Desk;
import org.spinrig.bench.internal.ThisStation;
import org.spinrig.console.internal.ConsoleServer;
import org.spinrig.input.internal.Place;
import org.spinrig.records.internal.Records;
import org.spinrig.scada.internal.ScadaServer;
import picocli.CommandLine.Option;

/**
 * The options that {@code rig run} and {@code rig serve} share: the station's name and its servers.
 */
final class StationOptions {
  private static final int USUAL_PORT = 8470;

  @Option(
      names = "--station",
      paramLabel = "TEXT",
      description = "This station in the records (default: the computer's name).")
  private @Nullable String station;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Of the console (default: " + USUAL_PORT + "; 0 takes a free one).")
  private @Nullable String port;

  @Option(
      names = "--opc-ua",
      paramLabel = "PORT",
      description = "Also serve OPC UA (4840 is usual; 0 takes a free port).")
  private @Nullable String opcUa;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Listen here (default: 127.0.0.1). Beyond loopback it needs --users and --tls.")
  private @Nullable String bind;

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Ask for a login; 'rig user' writes the file.")
  private @Nullable Path users;

  @Option(
      names = "--tls",
      paramLabel = "FILE",
      description = "The console's PKCS #12 key; its password is in " + Tls.PASSWORD_VARIABLE + ".")
  private @Nullable Path tls;

  /** The servers that are listening. */
  record Servers(ConsoleServer console, Optional<ScadaServer> scada) implements AutoCloseable {
    @Override
    public void close() {
      scada.ifPresent(ScadaServer::close);
      console.close();
    }
  }

  String station() {
    return station != null ? Desk.name("--station", station) : ThisStation.computer();
  }

  void requireNoServers() {
    if (Stream.of(port, opcUa, bind, users, tls).anyMatch(Objects::nonNull)) {
      throw Place.of("--console").error("missing, though an option of its servers is given");
    }
  }

  Servers serve(Desk desk, Records records, List<Path> roots) {
    Exposure exposure =
        new Exposure(
            address(),
            Optional.ofNullable(users).map(Users::read),
            Optional.ofNullable(tls)
                .map(
                    file ->
                        Tls.read(
                            file,
                            Objects.requireNonNullElse(System.getenv(Tls.PASSWORD_VARIABLE), ""))));
    Optional<ScadaServer> scada =
        port("--opc-ua", opcUa)
            .map(
                number ->
                    new ScadaServer(
                        exposure,
                        number,
                        Objects.requireNonNullElse(users, Path.of("users.yaml"))
                            .resolveSibling("server-pki"),
                        desk,
                        why -> Terminal.warn("warning: " + why)));
    ConsoleServer console =
        new ConsoleServer(exposure, port("--port", port).orElse(USUAL_PORT), desk, records, roots);
    scada.ifPresent(server -> Terminal.warn("OPC UA: " + server.address()));
    Terminal.warn("Console: " + console.address());
    return new Servers(console, scada);
  }

  private static Optional<Integer> port(String option, @Nullable String text) {
    return Options.given(option, text).map(value -> value.integer(0, 65_535));
  }

  private InetAddress address() {
    try {
      return InetAddress.getByName(Objects.requireNonNullElse(bind, "127.0.0.1"));
    } catch (UnknownHostException e) {
      throw Place.of("--bind").error("'" + bind + "' is no address of this computer");
    }
  }
}
