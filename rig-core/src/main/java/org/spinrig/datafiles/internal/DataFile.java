package org.spinrig.datafiles.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.ScratchFile;
import org.spinrig.input.internal.TextFiles;

/** An open file, and what a reader has found in it. Its channels can be read until it is closed. */
public final class DataFile implements AutoCloseable {
  public static final int MOST_CHANNELS = 2048;

  /** No lab's file is this large; a header that says so is damaged. */
  public static final long MOST_BYTES = 1L << 40;

  private final Path path;
  private final Bytes bytes;
  private final List<Trace> traces = new ArrayList<>();
  private final List<Other> others = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Spool spool;
  private @Nullable Bytes spooled;
  private String format = "";
  private boolean simulated;

  /** Something in the file that is no time record. {@code holds} reads like "a spectrum". */
  public record Other(String name, String holds) {}

  public DataFile(Path path) {
    this.path = path;
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        throw error("not a plain file; it is read more than once, so save it first");
      }
      bytes = new Bytes(FileChannel.open(path), Place.of(path));
    } catch (IOException e) {
      throw error(TextFiles.cause(e));
    }
  }

  public Path path() {
    return path;
  }

  public Bytes bytes() {
    return bytes;
  }

  public Spool spool() {
    if (spool == null) {
      Place place = Place.of(System.getProperty("java.io.tmpdir"));
      try {
        spooled = new Bytes(ScratchFile.open(".samples"), place);
      } catch (IOException e) {
        throw place.error("cannot keep the converted samples here: " + TextFiles.cause(e));
      }
      spool = new Spool(spooled);
    }
    return spool;
  }

  public void setFormat(String name) {
    format = name;
  }

  public String format() {
    return format;
  }

  /** For what Spinrig wrote of a simulated run, so that its copies cannot pass for a real one. */
  public void markSimulatedIf(boolean said) {
    simulated |= said;
  }

  public boolean isSimulated() {
    return simulated;
  }

  public void add(Trace trace) {
    requireChannels(traces.size() + 1L);
    traces.add(trace);
  }

  public void addOther(String name, String holds) {
    requireChannels(others.size() + 1L);
    others.add(new Other(name, holds));
  }

  public void requireChannels(long count) {
    if (count > MOST_CHANNELS) {
      throw error(
          "it claims " + count + " channels or more, and at most " + MOST_CHANNELS + " are read");
    }
  }

  public void warn(String warning) {
    if (warnings.size() < 50) {
      warnings.add(warning);
    }
  }

  public void warnCutShort(String where) {
    warn("The file is cut short " + where + ". What is whole was read.");
  }

  public List<Trace> traces() {
    return List.copyOf(traces);
  }

  public List<Other> others() {
    return List.copyOf(others);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** What the file holds that is no time record, in words. */
  public String othersText() {
    return others.stream()
            .limit(5)
            .map(
                other ->
                    (other.name().isEmpty() ? "it" : "'" + other.name() + "'")
                        + " holds "
                        + other.holds())
            .collect(Collectors.joining("; "))
        + (others.size() > 5 ? "; and " + (others.size() - 5) + " more" : "");
  }

  public InputException error(String cause) {
    return Place.of(path).error(cause);
  }

  public InputException damaged(long at, String cause) {
    return error("damaged at byte " + at + ": " + cause);
  }

  @Override
  public void close() {
    try (bytes) {
      if (spooled != null) {
        spooled.close();
      }
    } catch (IOException e) {
      throw error(TextFiles.cause(e));
    }
  }
}
