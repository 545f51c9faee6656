package org.spinrig.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.runs.internal.RunFolder;

/**
 * The runs that a database has yet to hear of. Each has a ticket from before it starts, locked
 * while it runs, so neither a killed controller nor a database that is down loses one.
 */
public final class Outbox {
  /**
   * On POSIX, closing any handle of a file drops the process's lock, so our own tickets are never
   * opened twice.
   */
  private static final Set<Path> OURS = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Records records;

  /** Closing it lets the run be filed. */
  public interface Ticket extends AutoCloseable {
    @Override
    void close();
  }

  public Outbox(Path runs, Database database) {
    folder =
        runs.resolve(".unfiled")
            .resolve(UUID.nameUUIDFromBytes(database.name().getBytes(UTF_8)).toString())
            .toAbsolutePath();
    records = new Records(database);
  }

  public Records records() {
    return records;
  }

  /** A failure is only a warning, and the run is then filed without a ticket. */
  public Ticket open(String id, Path run, Consumer<String> warn) {
    Path ticket = folder.resolve(id);
    OURS.add(ticket);
    try {
      Files.createDirectories(folder);
      FileChannel file =
          FileChannel.open(
              ticket,
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.WRITE,
              StandardOpenOption.SYNC);
      file.lock();
      file.write(ByteBuffer.wrap((run.toAbsolutePath().normalize() + "\n").getBytes(UTF_8)));
      return () -> {
        try {
          file.close();
        } catch (IOException e) {
          // The lock goes with the process.
        }
        OURS.remove(ticket);
      };
    } catch (IOException e) {
      warn.accept("cannot note the run in " + folder + ": " + TextFiles.cause(e));
      return () -> {
        try {
          file(new RunFolder(run));
        } catch (InputException failure) {
          warn.accept(
              "the run is not filed: "
                  + failure.getMessage()
                  + ". 'rig runs --rebuild "
                  + run
                  + "' files it.");
        }
      };
    }
  }

  /**
   * Files every run that has ended. Gives what stood in the way; those runs wait for the next call.
   */
  public synchronized List<String> deliver() {
    List<String> troubles = new ArrayList<>();
    List<Path> waiting =
        Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
            .map(folder::resolve)
            .filter(ticket -> !OURS.contains(ticket))
            .toList();
    try {
      if (!waiting.isEmpty()) {
        records.file(List.of());
      }
    } catch (InputException e) {
      return List.of(e.getMessage() + " (runs waiting to be filed: " + waiting.size() + ")");
    }
    for (Path ticket : waiting) {
      try {
        if (deliver(ticket)) {
          Files.deleteIfExists(ticket);
        }
      } catch (NoSuchFileException e) {
        // Another process has filed it.
      } catch (IOException e) {
        troubles.add(ticket + ": " + TextFiles.cause(e));
      } catch (RuntimeException | OutOfMemoryError e) {
        troubles.add(e.getMessage() + " (this run waits in " + ticket + ")");
      }
    }
    return troubles;
  }

  private boolean deliver(Path ticket) throws IOException {
    String path;
    try (FileChannel file = FileChannel.open(ticket, StandardOpenOption.READ);
        FileLock free = file.tryLock(0, Long.MAX_VALUE, true)) {
      path = free == null ? "" : new String(Channels.newInputStream(file).readAllBytes(), UTF_8);
    }
    if (!path.endsWith("\n")) {
      return false;
    }
    RunFolder run = new RunFolder(Path.of(path.substring(0, path.length() - 1)));
    // A run that was refused before it began has left no journal.
    if (run.journal().toFile().length() > 0) {
      file(run);
    }
    return true;
  }

  private void file(RunFolder run) {
    records.file(List.of(FolderRecord.of(run)));
  }
}
