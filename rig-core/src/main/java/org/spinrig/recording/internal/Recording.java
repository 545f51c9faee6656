package org.spinrig.recording.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.spinrig.capture.internal.SampleSink;
import org.spinrig.capture.internal.Waveforms;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.stand.internal.Layout;

/**
 * Plays back the TDMS file of a run. From format 2 on, its segments are {@code sealed} with
 * checksums.
 */
public record Recording(Path path, Layout layout, boolean sealed) implements Waveforms {
  @Override
  public void replay(SampleSink sink) {
    inspect(sink);
  }

  /** Plays the recording, with NaN for damaged scans, and tells where the damage is. */
  public List<Damage> inspect(SampleSink sink) {
    try (FileChannel file = FileChannel.open(path)) {
      if (sealed) {
        return new SealedSegments(path, file, layout).replay(sink);
      }
      PlainSegments.replay(path, file, layout, sink);
      return List.of();
    } catch (IOException e) {
      throw Place.of(path).error(TextFiles.cause(e));
    }
  }
}
