package org.spinrig.input.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.Objects;

/** Reads text as editors and instruments save it. */
public final class TextFiles {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Charset KOREAN = Charset.forName("x-windows-949");

  private TextFiles() {}

  /** A file that ships beside a class. */
  public static String resource(Class<?> beside, String name) {
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String text(byte[] bytes) {
    return new String(bytes, charsetOf(bytes)).replaceFirst("^\uFEFF", "");
  }

  /**
   * From a file's first bytes: UTF-32, UTF-16 or UTF-8 if they can be, and else a Windows code
   * page.
   */
  public static Charset charsetOf(byte[] start) {
    String mark = HexFormat.of().formatHex(start, 0, Math.min(8, start.length));
    if (mark.matches("(fffe0000|0000feff).*")) {
      return Charset.forName("UTF-32");
    }
    if (mark.matches("fffe.*|(?:(?!00)..00){4}")) {
      return StandardCharsets.UTF_16LE;
    }
    if (mark.matches("feff.*|(?:00(?!00)..){4}")) {
      return StandardCharsets.UTF_16BE;
    }
    // A long start may end within a letter.
    boolean utf8 =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(
                ByteBuffer.wrap(start), CharBuffer.allocate(start.length), start.length < 1 << 16)
            .isError();
    return utf8 || mark.startsWith("efbbbf")
        ? StandardCharsets.UTF_8
        : isKorean(start) ? KOREAN : WESTERN;
  }

  /**
   * Hangul and Korean symbols are pairs of high bytes. A Western µ or ° mostly stands beside ASCII.
   */
  private static boolean isKorean(byte[] bytes) {
    int pairs = 0;
    int others = 0;
    for (int i = 0; i < bytes.length; i += bytes[i] < 0 ? 2 : 1) {
      int lead = Byte.toUnsignedInt(bytes[i]);
      boolean paired =
          lead >= 0xA1
              && lead <= 0xC8
              && i + 1 < bytes.length
              && Byte.toUnsignedInt(bytes[i + 1]) >= 0xA1;
      pairs += paired ? 1 : 0;
      others += lead >= 0x80 && !paired ? 1 : 0;
    }
    return pairs > 4 * others;
  }

  /**
   * Replaces the file at once with one that only its owner can read, where the system knows owners.
   */
  public static void writeSecret(Path file, byte[] bytes) throws IOException {
    Path draft = Files.createTempFile(file.toAbsolutePath().resolveSibling("."), "secret", ".part");
    Files.move(Files.write(draft, bytes), file, StandardCopyOption.ATOMIC_MOVE);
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

    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
