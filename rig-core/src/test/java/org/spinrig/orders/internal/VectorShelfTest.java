package org.spinrig.orders.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class VectorShelfTest {
  @Test
  void everyReadingOfALongRecordComesBackInAnyOrder() {
    VectorShelf shelf = new VectorShelf(2);
    List<Reading> kept = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      int number = i;
      kept.add(
          shelf.keep(
              new Reading(
                  i,
                  i + 1,
                  1,
                  Vectors.of(2, (probe, order) -> new Complex(number, 10 * probe + order)))));
    }
    Collections.shuffle(kept, new Random(1));

    assertThat(kept)
        .allSatisfy(
            reading -> {
              assertThat(reading.oneX(0)).isEqualTo(new Complex(reading.start(), 1));
              assertThat(reading.vectors().at(1, 3)).isEqualTo(new Complex(reading.start(), 13));
            });
  }
}
