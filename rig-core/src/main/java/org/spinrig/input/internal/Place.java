package org.spinrig.input.internal;

/** Where something was written: a place in a file, or an option. Zero means no line or column. */
public record Place(String source, int line, int column) {
  public Place(String source, int line) {
    this(source, line, 0);
  }

  public static Place of(Object source) {
    return new Place(source.toString(), 0);
  }

  public InputException error(String cause) {
    return new InputException(this + ": " + cause);
  }

  @Override
  public String toString() {
    return source + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "");
  }
}
