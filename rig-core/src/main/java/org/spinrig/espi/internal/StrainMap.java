package org.spinrig.espi.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spinrig.csv.internal.NumberTable;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Figures;

/**
 * The strain along the load, round a crack that comes from the left.
 *
 * @param window the half-width of the patch that each strain is the mean of, in columns
 * @param displacement along the load, in metres; with {@code fringes}, absent from a map that was
 *     read as such
 * @param fringes the last load increment's wrapped phase
 */
public record StrainMap(
    Field strain,
    CrackView view,
    int window,
    Optional<Field> displacement,
    Optional<Field> fringes) {
  private static final int WINDOW = 5;
  private static final double LEAST_UNWRAPPED = 0.7;

  public static StrainMap ofFrames(EspiJob job) {
    List<Value> loads = job.frames();
    Field first = Pictures.read(loads.get(0).list().get(0));
    CrackView view = job.viewIn(first.width(), first.height());
    Fringes.Speckle before = speckle(loads.get(0), first, job);
    Field phase = before.real().map((x, y) -> 0);
    Field wrapped = phase;
    for (int i = 1; i < loads.size(); i++) {
      Fringes.Speckle after = speckle(loads.get(i), first, job);
      Fringes fringes = new Fringes(before, after, view);
      Field step = fringes.unwrapped();
      if (fringes.isDark()) {
        throw job.complaintAbout(
            i,
            "these frames, or those of the load before, do not change from one phase step to"
                + " the next");
      }
      if (fringes.shareIn(step) < LEAST_UNWRAPPED) {
        throw job.complaintAbout(
            i,
            "the fringes between this load and the one before are too dense to unwrap, or the"
                + " speckle has changed: only "
                + Figures.fixed(100 * fringes.shareIn(step), 0)
                + " % of the picture could be followed. Take smaller load increments");
      }
      Field sum = phase;
      phase = sum.map((x, y) -> sum.at(x, y) + step.at(x, y));
      wrapped = fringes.wrapped;
      before = after;
    }
    Field total = phase;
    Field slope = slope(total, view);
    // The direction of the phase steps is not known, but a rising load stretches the plate.
    double scale = Math.copySign(job.metresPerFringe() / (2 * Math.PI), slope.percentile(50));
    double middle = total.percentile(50);
    return new StrainMap(
        slope.map((x, y) -> scale * slope.at(x, y) / view.pitchY()),
        view,
        WINDOW,
        Optional.of(total.map((x, y) -> scale * (total.at(x, y) - middle))),
        Optional.of(wrapped));
  }

  private static Fringes.Speckle speckle(Value load, Field first, EspiJob job) {
    List<Field> frames = new ArrayList<>();
    for (Value named : load.list()) {
      Field frame = Pictures.read(named);
      if (frame.width() != first.width() || frame.height() != first.height()) {
        throw named.error(
            "the frames differ in size: "
                + named.text()
                + " has "
                + frame.width()
                + " × "
                + frame.height()
                + " pixels, and the first has "
                + first.width()
                + " × "
                + first.height());
      }
      frames.add(job.side().turn(frame));
    }
    return Fringes.Speckle.of(frames);
  }

  /**
   * Upwards, for each row: by least squares in each column, and then the mean of neighbouring
   * columns.
   */
  private static Field slope(Field field, CrackView view) {
    Field columns =
        field.map(
            (x, y) -> {
              double moment = 0;
              double squares = 0;
              for (int i = 1; i <= WINDOW; i++) {
                moment += i * (field.at(x, y - i) - field.at(x, y + i));
                squares += 2 * i * i;
              }
              return view.parts(x, y - WINDOW, y + WINDOW) ? Double.NaN : moment / squares;
            });
    return columns.map(
        (x, y) -> {
          double sum = 0;
          for (int i = -WINDOW; i <= WINDOW; i++) {
            sum += columns.at(x + i, y);
          }
          return sum / (2 * WINDOW + 1);
        });
  }

  /** From rows of x, y and strain on a grid. */
  public static StrainMap ofTable(EspiJob job, NumberTable table) {
    Optional<Integer> column =
        table.find("(strain|eps|e|ε)[ _]?(yy|y)").or(() -> table.find(".*strain.*"));
    if (table.find("x").isEmpty() || table.find("y").isEmpty() || column.isEmpty()) {
      throw table.place().error("a strain map needs the columns x_mm, y_mm and strain");
    }
    Axis across = Axis.of(table, table.find("x").orElseThrow());
    Axis down = Axis.of(table, table.find("y").orElseThrow());
    if ((double) across.count * down.count > 4.0 * table.rows().size()) {
      throw table.place().error("its points do not lie on an even grid");
    }
    String heading = table.headers().get(column.get()).text();
    double unit =
        heading.contains("%")
            ? 1e-2
            : heading.matches("(?iu).*(micro|[uµμ]m/m|[uµμ]ε|[uµμ]strain).*")
                ? 1e-6
                : heading.contains("mm/m") && !heading.contains("mm/mm") ? 1e-3 : 1;
    Field grid = Field.of(across.count, down.count, (x, y) -> Double.NaN);
    for (NumberTable.Row row : table.rows()) {
      double strain = unit * table.number(row, column.get());
      if (Math.abs(strain) > 1) {
        throw table.error(
            row,
            "a strain of "
                + Figures.of(strain)
                + " cannot be; if it is in microstrain or %, say so in its heading");
      }
      grid.values()[down.index(row) * across.count + across.index(row)] = (float) strain;
    }
    CrackView view =
        job.viewIn(
            across.count,
            down.count,
            new CrackView(across.start, down.start, across.pitch, down.pitch));
    return new StrainMap(job.side().turn(grid), view, 1, Optional.empty(), Optional.empty());
  }

  /** One direction of a table's grid, in metres. */
  private record Axis(int column, double unit, double start, double pitch, int count) {
    static Axis of(NumberTable table, int column) {
      String name = table.headers().get(column).text();
      double unit =
          table
              .lengthUnit(column)
              .orElseThrow(
                  () ->
                      table
                          .place()
                          .error("column '" + name + "' needs a unit, as in " + name + "_mm"));
      table.rows().stream()
          .filter(row -> Double.isNaN(table.number(row, column)))
          .findFirst()
          .ifPresent(
              row -> {
                throw table.error(row, "'" + name + "' is missing");
              });
      double[] places =
          table.rows().stream()
              .mapToDouble(row -> unit * row.numbers()[column])
              .sorted()
              .distinct()
              .toArray();
      if (places.length < 3) {
        throw table.place().error("column '" + name + "' needs at least three different values");
      }
      return new Axis(
              column,
              unit,
              places[0],
              (places[places.length - 1] - places[0]) / (places.length - 1),
              places.length)
          .even(places, table);
    }

    private Axis even(double[] places, NumberTable table) {
      if (IntStream.range(0, count)
          .anyMatch(i -> Math.abs(places[i] - start - i * pitch) > pitch / 4)) {
        throw table.place().error("its points do not lie on an even grid");
      }
      return this;
    }

    int index(NumberTable.Row row) {
      return (int) Math.round((unit * row.numbers()[column] - start) / pitch);
    }
  }
}
