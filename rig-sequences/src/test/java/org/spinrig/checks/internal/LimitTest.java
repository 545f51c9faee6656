package org.spinrig.checks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitTest {
  private static final Limit BELOW_TEN =
      new Limit(Double.NEGATIVE_INFINITY, 10, Double.NaN, Double.NaN);
  private static final Limit WITHIN_A_TENTH =
      new Limit(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0.1, 0);

  @ParameterizedTest
  @CsvSource({
    "8.9, 1, PASS",
    "9.1, 1, INCONCLUSIVE",
    "10.9, 1, INCONCLUSIVE",
    "11.1, 1, FAIL",
    "NaN, 1, INCONCLUSIVE",
    "1, NaN, INCONCLUSIVE",
    "-Infinity, 1, INCONCLUSIVE"
  })
  void aVerdictMustClearTheLimitByTheUncertainty(
      double value, double uncertainty, Verdict verdict) {
    assertThat(
            BELOW_TEN.judge("c", "", Measurement.of(value, uncertainty, Double.NaN, "")).verdict())
        .isEqualTo(verdict);
  }

  @Test
  void aBandNeedsItsPrediction() {
    assertThat(WITHIN_A_TENTH.judge("c", "", Measurement.of(5, 0, Double.NaN, "")).verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void theWorseEndOfARangeIsJudgedAndShown() {
    CheckResult result = WITHIN_A_TENTH.judge("c", "", new Measurement(80, 101, 1, 100, ""));
    assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(result.measured()).isEqualTo(80);
    assertThat(result.limitText()).isEqualTo("90 to 110");
  }

  @ParameterizedTest
  @CsvSource({"120, FAIL, PASS", "100, INCONCLUSIVE, PASS", "80, INCONCLUSIVE, INCONCLUSIVE"})
  void aValueThatWasNotReachedCanOnlyClearAFloorOrMissACeiling(
      double reached, Verdict inBand, Verdict overFloor) {
    Measurement floor = new Measurement(reached, Double.POSITIVE_INFINITY, 1, 100, "");
    assertThat(WITHIN_A_TENTH.judge("c", "", floor).verdict()).isEqualTo(inBand);
    assertThat(Limit.atLeast(90).judge("c", "", floor).verdict()).isEqualTo(overFloor);
  }
}
