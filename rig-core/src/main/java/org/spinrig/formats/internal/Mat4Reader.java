package org.spinrig.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spinrig.datafiles.internal.Bytes;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.input.internal.TextFiles;

/** MAT files of version 4, which many instruments still write. */
final class Mat4Reader {
  private static final int HEADER = 20;
  private static final List<Encoding> ENCODINGS =
      List.of(
          Encoding.FLOAT64,
          Encoding.FLOAT32,
          Encoding.INT32,
          Encoding.INT16,
          Encoding.UINT16,
          Encoding.UINT8);

  private Mat4Reader() {}

  /** They have no signature, so the first variable's header must make sense. */
  static boolean fits(Bytes bytes) {
    return header(bytes, 0)
        .filter(
            head ->
                new String(bytes.slice(HEADER, head.getInt(16), head.order()).array(), ISO_8859_1)
                    .matches("[A-Za-z][ -~]*\0+"))
        .isPresent();
  }

  static void read(DataFile file) {
    MatVariables variables = new MatVariables(file);
    Bytes bytes = file.bytes();
    long size = bytes.size();
    for (long at = 0; at < size; ) {
      ByteBuffer head = header(bytes, at).orElse(null);
      if (head == null) {
        file.warnCutShort("or damaged at byte " + at);
        break;
      }
      Encoding encoding = ENCODINGS.get(head.getInt(0) / 10 % 10);
      long values = (long) head.getInt(4) * head.getInt(8);
      if (values > DataFile.MOST_BYTES / 16) {
        throw file.damaged(at, "a variable claims " + values + " values");
      }
      String name =
          TextFiles.text(bytes.slice(at + HEADER, head.getInt(16), head.order()).array())
              .replace("\0", "");
      at += HEADER + head.getInt(16);
      if (head.getInt(12) == 1) {
        file.addOther(name, "complex numbers");
      } else if (head.getInt(0) % 10 == 0) {
        variables.addMatrix(
            name,
            head.getInt(4),
            head.getInt(8),
            Math.min(values, Math.max(0, size - at) / encoding.size),
            bytes,
            at,
            encoding,
            head.order());
      }
      at += values * encoding.size * (1 + head.getInt(12));
    }
    variables.finish();
  }

  private static Optional<ByteBuffer> header(Bytes bytes, long at) {
    return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
        .map(order -> bytes.slice(at, HEADER, order))
        .filter(head -> head.limit() == HEADER)
        .filter(
            head -> {
              int type = head.getInt(0) - (head.order().equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
              return type >= 0
                  && type / 10 < ENCODINGS.size()
                  && type % 10 <= 2
                  && head.getInt(4) >= 0
                  && head.getInt(8) >= 0
                  && (head.getInt(12) & ~1) == 0
                  && head.getInt(16) > 1
                  && head.getInt(16) <= 256;
            })
        .findFirst();
  }
}
