package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.spinrig.film.internal.FilmGrid;
import org.spinrig.film.internal.GasFilm;

class GasBearingTest {
  @Test
  void theFilmSolverGivesAPlainBearingsLoadAndAttitude() throws IOException {
    List<String> rows = Files.readAllLines(Outside.data("gas-bearing/finite_difference.csv"));
    assertThat(rows).hasSizeGreaterThan(20);
    for (String row : rows.subList(1, rows.size())) {
      double[] given = Stream.of(row.split(",")).mapToDouble(Double::parseDouble).toArray();
      GasFilm film =
          GasFilm.solve(
                  FilmGrid.ring(given[0], 160, 20),
                  angle -> 1 + given[2] * Math.cos(angle),
                  given[1])
              .orElseThrow();
      Complex load = new Complex(-film.force(Math::cos), film.force(Math::sin));
      assertThat(load.norm()).as(row).isCloseTo(given[3], withinPercentage(1));
      assertThat(Math.toDegrees(load.getArgument()))
          .as(row)
          .isCloseTo(given[4], withinPercentage(1));
    }
  }
}
