package org.spinrig.units.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuickFiguresTest {
  @Test
  void theyAreWhatExactArithmeticGives() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value =
          i % 100 == 0
              ? i / 100 - 100
              : random.nextGaussian() * Math.pow(10, random.nextInt(-20, 15));
      int digits = random.nextInt(1, 8);
      BigDecimal exact = new BigDecimal(value).round(new MathContext(digits));

      assertThat(Figures.rounded(value, digits))
          .isEqualTo(exact.stripTrailingZeros().toPlainString());
      assertThat(Figures.fixed(value, digits - 1))
          .isEqualTo(String.format(Locale.ROOT, "%." + (digits - 1) + "f", value));
      assertThat(Figures.significant(value, 6))
          .isEqualTo(new BigDecimal(value).round(new MathContext(6)).doubleValue());
    }
  }
}
