package org.spinrig.sequencer.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.spinrig.input.internal.Place;
import org.spinrig.plan.internal.Plan;
import org.spinrig.recording.internal.TdmsWriter;
import org.spinrig.stand.internal.Layout;
import org.spinrig.stand.internal.Stand;
import org.spinrig.units.internal.Figures;

/**
 * Syncs the recording from a thread of its own, and trips while there is still room for the
 * coast-down.
 */
final class DiskWatch implements AutoCloseable {
  private static final long SYNC_MILLIS = 250;
  private static final double REPORT_BYTES = 16e6;
  private static final double MOST_RESERVED_SECONDS = 600;

  private final CountDownLatch done = new CountDownLatch(1);

  DiskWatch(TdmsWriter recorder, LongSupplier free, double reserve, Consumer<String> trip) {
    Thread thread = new Thread(() -> watch(recorder, free, reserve, trip), "disk");
    thread.setDaemon(true);
    thread.start();
  }

  /** The bytes that the longest stop and the report would take. */
  static double reserve(Stand stand, Layout layout) {
    return REPORT_BYTES
        + TdmsWriter.bytesPerSecond(layout)
            * Math.min(MOST_RESERVED_SECONDS, stand.limits().stopTime());
  }

  static void requireRoom(Path folder, Plan plan, Layout layout) {
    double needed =
        reserve(plan.stand(), layout)
            + TdmsWriter.bytesPerSecond(layout)
                * plan.leastSeconds()
                * plan.stand().recordedShare();
    long free = free(folder);
    if (free < needed) {
      throw Place.of(folder)
          .error(
              "the disk is too full: "
                  + Figures.megabytes((double) free)
                  + " of space is free, and this run needs at least "
                  + Figures.megabytes(needed));
    }
  }

  /** A file system that does not tell counts as roomy; a failed write still trips. */
  static long free(Path folder) {
    File place = folder.toAbsolutePath().toFile();
    while (!place.exists() && place.getParentFile() != null) {
      place = place.getParentFile();
    }
    return place.getTotalSpace() == 0 ? Long.MAX_VALUE : place.getUsableSpace();
  }

  private void watch(
      TdmsWriter recorder, LongSupplier free, double reserve, Consumer<String> trip) {
    try {
      while (!done.await(SYNC_MILLIS, TimeUnit.MILLISECONDS)) {
        long left = free.getAsLong();
        if (left < reserve && done.getCount() > 0) {
          trip.accept(
              "the disk is nearly full: its last "
                  + Figures.megabytes((double) left)
                  + " are kept for the coast-down and the report");
        }
        recorder.sync();
      }
    } catch (IOException | InterruptedException e) {
      if (done.getCount() > 0) {
        trip.accept("cannot sync the recording: " + e.getMessage());
      }
    }
  }

  @Override
  public void close() {
    done.countDown();
  }
}
