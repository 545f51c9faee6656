package org.spinrig.custom;

/**
 * A custom step's settings. A key that is missing, malformed or never read refuses the sequence,
 * with its place. Only Spinrig implements this.
 */
public interface StepSettings {
  /** Whether the sequence gives this key. */
  boolean has(String key);

  /**
   * A speed within the stand's limit, in rpm. Read every speed that the step will command through
   * this.
   */
  double rpm(String key);

  /** A positive time, in seconds. */
  double seconds(String key);

  /** A whole number between two bounds. */
  int integer(String key, int least, int most);

  /** The text as it is written. */
  String text(String key);
}
