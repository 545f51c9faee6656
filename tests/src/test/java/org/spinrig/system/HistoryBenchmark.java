package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.records.internal.Production;
import org.spinrig.records.internal.Records;
import org.spinrig.records.internal.RunQuery;
import org.spinrig.records.internal.RunRecord;

/** Times what the history's screens ask, on 100,000 runs. It runs only when it is named. */
@Isolated
class HistoryBenchmark {
  private static final int RUNS = 100_000;

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgres"})
  void theHistoryAnswers(String kind, @TempDir Path folder) throws Exception {
    try (Store store = Store.of(kind, folder)) {
      Records records = new Records(store.database());
      for (int first = 0; first < RUNS; first += 1000) {
        records.file(IntStream.range(first, first + 1000).mapToObj(HistoryBenchmark::run).toList());
      }
      time(kind, "newest page", 100, () -> records.list(RunQuery.ALL, "", 100).size());
      time(
          kind,
          "a page near the end",
          100,
          () -> records.list(RunQuery.ALL, run(200).summary().id(), 100).size());
      time(
          kind,
          "one unit",
          2,
          () -> records.list(RecordsTest.query(true, "serial=W-1000"), "", 100).size());
      time(
          kind,
          "search that reads every run",
          1,
          () -> records.list(RecordsTest.query(true, "search=w-77777"), "", 100).size());
      time(
          kind,
          "yield and trends",
          5,
          () -> Production.of(store.database(), RecordsTest.query(false)).trends().size());
      time(
          kind,
          "yield and trends of a search",
          5,
          () ->
              Production.of(store.database(), RecordsTest.query(false, "search=shift"))
                  .trends()
                  .size());
    }
  }

  /** Five checks each, and every tenth unit fails and is tested again. */
  private static RunRecord run(int number) {
    RunRecord one =
        RecordsTest.run(
            number,
            "W-" + (number % 10 == 1 ? number - 1 : number),
            number % 10 == 0 ? "fail" : "pass",
            false,
            10 + Math.sin(number));
    return new RunRecord(
        one.summary(), Collections.nCopies(5, one.checks().get(0)), one.hashes(), one.calibrated());
  }

  private static void time(String kind, String what, int expected, Callable<Integer> query)
      throws Exception {
    double[] millis = new double[5];
    for (int i = 0; i < millis.length; i++) {
      long start = System.nanoTime();
      assertThat(query.call()).as(what).isEqualTo(expected);
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    System.out.printf(
        "%-9s %-30s median %4.0f ms, slowest %4.0f ms%n", kind, what, millis[2], millis[4]);
  }
}
