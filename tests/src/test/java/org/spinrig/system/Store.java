package org.spinrig.system;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.ScratchFolder;
import org.spinrig.records.internal.Database;

/** A real database that can be taken away and brought back. */
abstract class Store implements AutoCloseable {
  static Store of(String kind, Path folder) throws Exception {
    return kind.equals("sqlite") ? new Sqlite(folder) : new Postgres();
  }

  abstract String url();

  abstract void stop() throws Exception;

  abstract void start() throws Exception;

  @Override
  public void close() throws Exception {}

  Database database() {
    return new Database(Place.of("test"), url());
  }

  /** Behind a link, which goes as a network share would. */
  private static final class Sqlite extends Store {
    private final Path share;
    private final Path disk;

    Sqlite(Path folder) throws IOException {
      disk = Files.createDirectory(folder.resolve("disk"));
      share = Files.createSymbolicLink(folder.resolve("share"), disk);
    }

    @Override
    String url() {
      return "jdbc:sqlite:" + share.resolve("qa.db");
    }

    @Override
    void stop() throws IOException {
      Files.delete(share);
    }

    @Override
    void start() throws IOException {
      Files.createSymbolicLink(share, disk);
    }
  }

  private static final class Postgres extends Store {
    private final Path programs = Outside.postgres();
    private final ScratchFolder scratch = ScratchFolder.create("spinrig-postgres");
    private final Path data = scratch.path().resolve("data");
    private final boolean root = System.getProperty("user.name").equals("root");
    private final int port;

    Postgres() throws Exception {
      if (root) {
        Files.setOwner(
            scratch.path(),
            data.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
      }
      call("initdb", "-U", "qa", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        port = free.getLocalPort();
      }
      Files.writeString(
          data.resolve("postgresql.auto.conf"),
          "listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\nport = " + port + "\n");
      start();
    }

    /** PostgreSQL refuses to run as root. */
    private void call(String program, String... arguments) throws IOException {
      Object[] command =
          Stream.of(
                  root ? List.of("setpriv", "--reuid=nobody") : List.of(),
                  List.of(programs.resolve(program), "-D", data),
                  List.of(arguments))
              .flatMap(List::stream)
              .toArray();
      try (Rig tool = Rig.other(scratch.path(), command)) {
        tool.finish().expect(0);
      }
    }

    @Override
    String url() {
      return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=qa&password=hush-hush";
    }

    @Override
    void stop() throws IOException {
      call("pg_ctl", "-m", "immediate", "-w", "stop");
    }

    @Override
    void start() throws IOException {
      call("pg_ctl", "-l", "server.log", "-w", "start");
    }

    @Override
    public void close() throws IOException {
      if (Files.exists(data.resolve("postmaster.pid"))) {
        stop();
      }
      scratch.close();
    }
  }
}
