package org.spinrig.sequencer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinrig.recording.internal.TdmsWriter;
import org.spinrig.stand.internal.Channel;
import org.spinrig.stand.internal.Layout;

class DiskWatchTest {
  @Test
  void tripsWhileThereIsStillRoomForTheCoastDown(@TempDir Path folder) throws IOException {
    AtomicLong free = new AtomicLong(13_000_000);
    List<String> trips = new CopyOnWriteArrayList<>();
    try (TdmsWriter recorder =
        new TdmsWriter(
            folder.resolve("r.tdms"),
            new Layout(List.of(Channel.Probe.plain("x", "um")), 100, 0),
            Map.of())) {
      DiskWatch watch = new DiskWatch(recorder, () -> free.addAndGet(-2_000_000), 10e6, trips::add);
      await().atMost(Duration.ofMinutes(1)).until(() -> !trips.isEmpty());
      watch.close();
    }
    assertThat(trips.get(0)).contains("nearly full: its last 9 MB");
  }
}
