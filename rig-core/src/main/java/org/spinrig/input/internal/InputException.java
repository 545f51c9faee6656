package org.spinrig.input.internal;

/** A mistake that the user can put right. The message is all they see. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  InputException(String message) {
    super(message);
  }
}
