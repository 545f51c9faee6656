package org.spinrig.spectra.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupMeansTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 8, 20})
  void aRampGivesTheMiddleOfEachGroupHoweverItIsCut(int group) {
    int scans = 150 * group;
    float[] interleaved = new float[2 * scans];
    IntStream.range(0, scans).forEach(scan -> interleaved[2 * scan + 1] = scan);
    GroupMeans means = new GroupMeans(group, 64);
    Random random = new Random(group);
    for (int done = 0; done < scans; ) {
      int count = Math.min(scans - done, random.nextInt(5 * group));
      means.add(interleaved, 2 * done + 1, 2, count);
      done += count;
    }

    float[] latest = means.latest(48, 4);
    assertThat(latest).hasSize(12);
    for (int i = 0; i < latest.length; i++) {
      assertThat((double) latest[i]).isCloseTo((102 + 4 * i + 2) * group - 0.5, within(1e-3));
    }
  }
}
