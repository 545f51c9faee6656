package org.spinrig.espi.internal;

/**
 * Where the crack lies in a grid that has been turned so that it comes from the left. Rows run
 * along the load.
 *
 * @param tipX in columns, as {@code tipY} is in rows
 * @param pitchX metres from one column to the next
 */
public record CrackView(double tipX, double tipY, double pitchX, double pitchY) {

  /** The edge of a picture that the crack comes from. */
  public enum Side {
    LEFT,
    RIGHT,
    TOP,
    BOTTOM;

    private boolean isUpright() {
      return this == TOP || this == BOTTOM;
    }

    private boolean isFar() {
      return this == RIGHT || this == BOTTOM;
    }

    public Field turn(Field field) {
      Field level =
          isUpright()
              ? Field.of(
                  /* width= */ field.height(),
                  /* height= */ field.width(),
                  (x, y) -> field.at(y, x))
              : field;
      return isFar() ? level.map((x, y) -> level.at(level.width() - 1 - x, y)) : level;
    }

    /** The inverse of {@link #turn(Field)}. */
    public Field turnBack(Field field) {
      Field level = isFar() ? RIGHT.turn(field) : field;
      return isUpright() ? TOP.turn(level) : level;
    }

    /** The view as it is once a picture of this size has been turned. */
    public CrackView turn(CrackView view, int width, int height) {
      CrackView level =
          isUpright() ? new CrackView(view.tipY, view.tipX, view.pitchY, view.pitchX) : view;
      return isFar()
          ? new CrackView(
              (isUpright() ? height : width) - 1 - level.tipX,
              level.tipY,
              level.pitchX,
              level.pitchY)
          : level;
    }
  }

  /** Metres ahead of the tip. */
  public double ahead(double column) {
    return (column - tipX) * pitchX;
  }

  public double above(double row) {
    return (tipY - row) * pitchY;
  }

  /** Whether the crack lies between two rows of a column. */
  boolean parts(int column, int row, int otherRow) {
    return column < tipX && (row < tipY) != (otherRow < tipY);
  }
}
