package org.spinrig.film.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class GasFilmTest {
  @Test
  void aLightlyLoadedShortRingMatchesOcvirksSolution() {
    double halfWidth = 0.02;
    double eccentricity = 0.5;
    GasFilm film =
        GasFilm.solve(
                FilmGrid.ring(halfWidth, 120, 30), angle -> 1 + eccentricity * Math.cos(angle), 1)
            .orElseThrow();
    double expected =
        Math.PI
            * halfWidth
            * halfWidth
            * eccentricity
            / (6 * Math.pow(1 - eccentricity * eccentricity, 1.5));
    assertThat(film.force(Math::sin)).isCloseTo(expected, withinPercentage(0.5));
  }

  @Test
  void theImpedanceAtRestIsTheSlopeOfTheForce() {
    FilmGrid grid = FilmGrid.pad(1, 1, 30, 8);
    DoubleFunction<GasFilm> wedge =
        least -> GasFilm.solve(grid, angle -> least + 1 - angle, 2).orElseThrow();
    double slope =
        (wedge.apply(0.1999).force(Math::cos) - wedge.apply(0.2001).force(Math::cos)) / 0.0002;
    Complex impedance = wedge.apply(0.2).impedances(0, List.of(Math::cos)).get(0);
    assertThat(impedance.getReal()).isCloseTo(slope, withinPercentage(0.01));
    assertThat(impedance.getImaginary()).isZero();
  }
}
