package org.spinrig.csv.internal;

import java.nio.charset.Charset;
import java.util.Optional;

/**
 * What the user says of a text file, where it could be read in two ways.
 *
 * @param decimal a point or a comma
 */
public record TextOptions(Optional<Charset> encoding, Optional<Character> decimal) {
  public static final TextOptions NONE = new TextOptions(Optional.empty(), Optional.empty());
}
