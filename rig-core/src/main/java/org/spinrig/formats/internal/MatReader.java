package org.spinrig.formats.internal;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.spinrig.datafiles.internal.Bytes;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.datafiles.internal.Encoding;
import org.spinrig.datafiles.internal.Spool;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.units.internal.Figures;

/**
 * MAT files of versions 5 to 7. The libraries for them load each array whole, and allocate what its
 * header claims; here the samples stay on disk.
 */
final class MatReader {
  static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int COMPLEX = 1 << 11;
  private static final int MOST_DEPTH = 16;
  private static final int MOST_SMALL = 1 << 18;
  private static final Map<Integer, Encoding> ENCODINGS =
      Map.of(
          1,
          Encoding.INT8,
          2,
          Encoding.UINT8,
          3,
          Encoding.INT16,
          4,
          Encoding.UINT16,
          5,
          Encoding.INT32,
          6,
          Encoding.UINT32,
          7,
          Encoding.FLOAT32,
          9,
          Encoding.FLOAT64,
          12,
          Encoding.INT64,
          13,
          Encoding.UINT64);

  private final DataFile file;
  private final ByteOrder order;
  private final MatVariables variables;

  /**
   * {@code end} is where the bytes that are present end; {@code next} where the next element
   * starts.
   */
  private record Element(Bytes bytes, int type, long at, long length, long end, long next) {}

  private MatReader(DataFile file, ByteOrder order) {
    this.file = file;
    this.order = order;
    variables = new MatVariables(file);
  }

  static void read(DataFile file) {
    ByteOrder order =
        file.bytes().slice(126, 1, ByteOrder.BIG_ENDIAN).get() == 'I'
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    if (file.bytes().slice(124, 2, order).getShort() != 0x0100) {
      throw file.error("this is MAT version 7.3, which is HDF5 and is not read; save it with -v7");
    }
    MatReader reader = new MatReader(file, order);
    long size = file.bytes().size();
    try {
      for (long at = 128; at < size; ) {
        Element element = reader.element(file.bytes(), at, size);
        Element plain = element.type() == COMPRESSED ? reader.inflate(element) : element;
        if (plain.type() != MATRIX) {
          throw file.damaged(at, "expected a variable, found an element of type " + plain.type());
        }
        reader.matrix(plain, "", "", 0);
        at = element.next();
      }
    } catch (BufferUnderflowException e) {
      file.warnCutShort("or damaged in a variable's header");
    }
    reader.variables.finish();
  }

  private Element element(Bytes bytes, long at, long limit) {
    ByteBuffer tag = bytes.slice(at, (int) Math.max(0, Math.min(8, limit - at)), order);
    int type = tag.getInt();
    long length = Integer.toUnsignedLong(tag.getInt());
    if (type >>> 16 != 0) {
      int small = Math.min(4, type >>> 16);
      return new Element(bytes, type & 0xFFFF, at + 4, small, at + 4 + small, at + 8);
    }
    return new Element(
        bytes,
        type,
        at + 8,
        length,
        Math.min(limit, at + 8 + length),
        at + 8 + (type == COMPRESSED ? length : (length + 7) / 8 * 8));
  }

  private Element inflate(Element packed) {
    Spool spool = file.spool();
    long from = spool.size();
    byte[] block = new byte[1 << 15];
    try (InputStream in =
        new InflaterInputStream(
            new BufferedInputStream(packed.bytes().stream(packed.at(), packed.end())))) {
      byte[] tag = in.readNBytes(8);
      spool.add(tag, tag.length);
      long left =
          tag.length < 8 ? 0 : Integer.toUnsignedLong(ByteBuffer.wrap(tag).order(order).getInt(4));
      for (int count = in.read(block); count > 0 && left > 0; count = in.read(block)) {
        spool.add(block, count);
        left -= count;
      }
    } catch (EOFException e) {
      file.warnCutShort("in the variable at byte " + (packed.at() - 8));
    } catch (IOException e) {
      throw file.damaged(packed.at() - 8, "a variable cannot be inflated: " + e.getMessage());
    }
    return element(spool.bytes(), from, spool.size());
  }

  /**
   * {@code owner} is the variable that a cell belongs to; its texts are gathered under that name.
   */
  private void matrix(Element whole, String path, String owner, int depth) {
    if (whole.length() == 0 || whole.type() != MATRIX) {
      return;
    }
    if (depth > MOST_DEPTH) {
      throw file.error("its variables are nested over " + MOST_DEPTH + " deep");
    }
    Element flags = element(whole.bytes(), whole.at(), whole.end());
    int word = small(flags).getInt();
    int kind = word & 0xFF;
    if (kind < 1 || kind > 15 || kind == 3 || kind == 5) {
      file.addOther(
          path, "an object or a sparse matrix, such as a table; save its columns as plain arrays");
      return;
    }
    Element shape = after(flags, whole);
    ByteBuffer sides = small(shape);
    long rows = Integer.toUnsignedLong(sides.getInt());
    double values = (double) rows;
    while (sides.remaining() >= 4) {
      values *= (double) Integer.toUnsignedLong(sides.getInt());
    }
    Element label = after(shape, whole);
    String name = path.isEmpty() ? TextFiles.text(small(label).array()) : path;
    if (values > (double) whole.length() && kind != STRUCT) {
      throw file.error(
          "it is damaged: '"
              + name
              + "' claims "
              + Figures.of(values)
              + " values in "
              + whole.length()
              + " bytes");
    }
    if (kind == CELL || kind == STRUCT) {
      members(whole, label, name, kind == STRUCT, values, depth);
    } else if (kind == CHAR) {
      text(after(label, whole), owner.isEmpty() ? name : owner, (int) rows);
    } else if ((word & COMPLEX) != 0) {
      file.addOther(name, "complex numbers");
    } else if (values > 0 && !name.isEmpty()) {
      Element data = after(label, whole);
      Encoding encoding =
          Optional.ofNullable(ENCODINGS.get(data.type()))
              .orElseThrow(
                  () ->
                      file.error(
                          "it is damaged: '" + name + "' has numbers of type " + data.type()));
      variables.addMatrix(
          name,
          rows,
          (long) values / rows,
          Math.min((long) values, (data.end() - data.at()) / encoding.size),
          data.bytes(),
          data.at(),
          encoding,
          order);
    }
  }

  private void members(
      Element whole, Element label, String name, boolean struct, double count, int depth) {
    Element last = label;
    List<String> fields = new ArrayList<>();
    if (struct) {
      Element width = after(label, whole);
      last = after(width, whole);
      int letters = Math.max(1, small(width).getInt());
      byte[] names = small(last).array();
      for (int i = 0; i < names.length / letters; i++) {
        fields.add(
            "."
                + TextFiles.text(Arrays.copyOfRange(names, i * letters, (i + 1) * letters))
                    .replaceAll("(?s)\0.*", ""));
      }
    }
    for (int i = 0; last.next() < whole.end() && (!struct || !fields.isEmpty()); i++) {
      last = after(last, whole);
      matrix(
          last,
          struct
              ? name
                  + (count > 1 ? "(" + (i / fields.size() + 1) + ")" : "")
                  + fields.get(i % fields.size())
              : name + "{" + (i + 1) + "}",
          struct ? "" : name,
          depth + 1);
    }
  }

  /** Each row of a character matrix is one text. */
  private void text(Element data, String name, int rows) {
    if (data.length() > 4096) {
      return;
    }
    byte[] stored = small(data).array();
    String all =
        data.type() == 4 || data.type() == 17
            ? new String(
                stored,
                order.equals(ByteOrder.BIG_ENDIAN)
                    ? StandardCharsets.UTF_16BE
                    : StandardCharsets.UTF_16LE)
            : TextFiles.text(stored);
    int lines = Math.max(1, Math.min(rows, all.length()));
    for (int row = 0; row < lines; row++) {
      variables.addText(
          name,
          IntStream.iterate(row, i -> i < all.length(), i -> i + lines)
              .mapToObj(i -> all.substring(i, i + 1))
              .collect(Collectors.joining()));
    }
  }

  private Element after(Element previous, Element whole) {
    return element(whole.bytes(), previous.next(), whole.end());
  }

  private ByteBuffer small(Element element) {
    if (element.length() > MOST_SMALL) {
      throw file.error("it is damaged: a variable's header claims " + element.length() + " bytes");
    }
    return element.bytes().slice(element.at(), (int) (element.end() - element.at()), order);
  }
}
