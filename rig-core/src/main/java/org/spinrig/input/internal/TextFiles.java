package org.spinrig.input.internal;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.Objects;

/** Opens text as editors save it: UTF-8, or UTF-16 with a byte-order mark. */
public final class TextFiles {
  private TextFiles() {}

  /** The reader fails on bytes that are not text, so that nothing is guessed. */
  public static BufferedReader decode(InputStream bytes) throws IOException {
    BufferedInputStream in = new BufferedInputStream(bytes);
    in.mark(3);
    String start = HexFormat.of().formatHex(in.readNBytes(3));
    if (!start.equals("efbbbf")) {
      in.reset();
    }
    boolean wide = start.startsWith("fffe") || start.startsWith("feff");
    Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    return new BufferedReader(new InputStreamReader(in, charset.newDecoder()), 1 << 16);
  }

  /** The cause of a failed read or write, in a user's words. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " exists already";
    }
    if (failure instanceof CharacterCodingException) {
      return "this is not UTF-8 text; save it as UTF-8";
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
