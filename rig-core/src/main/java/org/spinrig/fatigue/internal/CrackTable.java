package org.spinrig.fatigue.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spinrig.csv.internal.Header;
import org.spinrig.csv.internal.NumberTable;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;
import org.spinrig.units.internal.Figures;

/**
 * Crack lengths against cycles from a text file, by specimen. A file of one specimen has one entry,
 * with an empty name.
 */
public record CrackTable(Map<String, List<CrackPoint>> specimens, List<String> warnings) {

  /** What the user says of the columns, where their headings do not. */
  public record Columns(
      Optional<Value> cycles,
      Optional<Value> crack,
      Optional<Value> specimen,
      Optional<Value> cyclesScale,
      Optional<Value> crackUnit) {}

  public static CrackTable read(NumberTable table, Columns given, Plate plate) {
    List<String> warnings = new ArrayList<>(table.warnings());
    int width = table.headers().size();
    Optional<Integer> namedCycles =
        given
            .cycles()
            .map(table::column)
            .or(() -> table.find("n|(k|kilo)?cycles?([ _]?count)?|count|반복수"));
    Optional<Integer> namedCrack =
        given.crack().map(table::column).or(() -> table.find("a|(half[ _-]?)?crack.*|length|균열.*"));
    boolean byPlace = namedCycles.isEmpty() && namedCrack.isEmpty() && (width == 2 || width == 3);
    if (!byPlace
        && (namedCycles.isEmpty() || namedCrack.isEmpty() || namedCycles.equals(namedCrack))) {
      throw table
          .place()
          .error(
              "it needs a column of cycles and one of crack length, as in 'cycles,crack_mm'; or"
                  + " name them with --cycles and --crack");
    }
    int cycles = namedCycles.orElse(width - 2);
    int crack = namedCrack.orElse(width - 1);
    Optional<Integer> specimen =
        given
            .specimen()
            .map(table::column)
            .or(
                () ->
                    byPlace && width == 3
                        ? Optional.of(0)
                        : table.find("specimen.*|sample|serial|id"));
    if (byPlace) {
      warnings.add(
          "The headings do not say, so the columns were read as "
              + (width == 3 ? "specimen, " : "")
              + "cycles and crack length.");
    }
    Header counted = table.headers().get(cycles);
    double scale =
        given
            .cyclesScale()
            .map(Value::positiveNumber)
            .orElse(counted.text().matches("(?i).*(k|kilo)cycle.*|.*thousand.*") ? 1e3 : 1.0);
    Optional<Double> unit =
        given
            .crackUnit()
            .map(
                value ->
                    Value.ofText(value.place(), "", "1 " + value.text()).positive(Dimension.LENGTH))
            .or(() -> table.lengthUnit(crack));
    if (unit.isEmpty()) {
      warnings.add("The crack length has no unit, and was read in mm; --crack-unit changes that.");
    }
    Map<String, List<CrackPoint>> specimens = new LinkedHashMap<>();
    for (NumberTable.Row row : table.rows()) {
      CrackPoint point =
          new CrackPoint(
              scale * table.number(row, cycles), unit.orElse(1e-3) * table.number(row, crack));
      if (Double.isNaN(point.cycles() + point.crack())) {
        warnings.add("Line " + row.line() + " lacks a count or a length, and was left out.");
        continue;
      }
      List<CrackPoint> own =
          specimens.computeIfAbsent(specimen.map(row::text).orElse(""), name -> new ArrayList<>());
      objection(own, point, plate)
          .ifPresent(
              cause -> {
                throw table.error(row, cause);
              });
      own.add(point);
    }
    if (specimens.isEmpty()) {
      throw table.place().error("no row has both a count and a length");
    }
    return new CrackTable(specimens, warnings.stream().limit(10).toList());
  }

  private static Optional<String> objection(
      List<CrackPoint> earlier, CrackPoint point, Plate plate) {
    CrackPoint last = earlier.isEmpty() ? new CrackPoint(0, 0) : earlier.get(earlier.size() - 1);
    if (point.cycles() < last.cycles()) {
      return Optional.of(
          "the cycle count falls, from "
              + Figures.of(last.cycles())
              + " to "
              + Figures.of(point.cycles()));
    }
    if (point.crack() <= 0 || point.crack() < 0.9 * last.crack()) {
      return Optional.of(
          "the crack length falls, from "
              + Plate.millimetres(last.crack())
              + " to "
              + Plate.millimetres(point.crack()));
    }
    return plate.objection(0, point.crack());
  }
}
