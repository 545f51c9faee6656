package org.spinrig.foil.internal;

/** A bearing that the equations cannot describe at some speed. */
final class OutsideModel extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutsideModel(String cause) {
    super(cause);
  }
}
