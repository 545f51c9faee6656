package org.spinrig.datafiles.internal;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where one channel's numbers lie in a file. Pieces that recur at an even pitch are kept as one.
 */
public final class Extents implements Samples {
  private final Bytes bytes;
  private final List<Extent> extents = new ArrayList<>();
  private long total;

  private record Extent(
      long at,
      int stride,
      long count,
      Encoding encoding,
      ByteOrder order,
      long pitch,
      long repeats) {}

  public Extents(Bytes bytes) {
    this.bytes = bytes;
    bytes.addChannel();
  }

  public Extents add(long at, int stride, long count, Encoding encoding, ByteOrder order) {
    return add(at, stride, count, encoding, order, 0, 1);
  }

  /** The same piece several times over, {@code pitch} bytes apart. */
  public Extents add(
      long at,
      int stride,
      long count,
      Encoding encoding,
      ByteOrder order,
      long pitch,
      long repeats) {
    if (count <= 0 || repeats <= 0) {
      return this;
    }
    total += count * repeats;
    Extent last = extents.isEmpty() ? null : extents.get(extents.size() - 1);
    if (last != null
        && repeats == 1
        && last.stride == stride
        && last.count == count
        && last.encoding == encoding
        && last.order.equals(order)
        && (last.repeats == 1 || at == last.at + last.repeats * last.pitch)) {
      extents.set(
          extents.size() - 1,
          new Extent(
              last.at,
              stride,
              count,
              encoding,
              order,
              (at - last.at) / last.repeats,
              last.repeats + 1));
    } else {
      extents.add(new Extent(at, stride, count, encoding, order, pitch, repeats));
    }
    return this;
  }

  public int pieces() {
    return extents.size();
  }

  @Override
  public long count() {
    return total;
  }

  @Override
  public Cursor open() {
    return new Cursor() {
      private int index;
      private long taken;

      @Override
      public int read(double[] into, int wanted) {
        return move(
            wanted,
            extent ->
                (page, at, before, count) ->
                    extent.encoding.get(page, at, extent.stride, into, before, count));
      }

      @Override
      public int readInto(float[] block, int column, int width, int wanted, double[] scratch) {
        return move(
            wanted,
            extent ->
                (page, at, before, count) ->
                    extent.encoding.get(
                        page, at, extent.stride, block, before * width + column, width, count));
      }

      @Override
      public int skip(double[] scratch, int wanted) {
        return move(wanted, null);
      }

      private int move(int wanted, @Nullable Function<Extent, Bytes.Run> reader) {
        int done = 0;
        while (done < wanted && index < extents.size()) {
          Extent extent = extents.get(index);
          long within = taken % extent.count;
          int count = (int) Math.min(wanted - done, extent.count - within);
          if (reader != null) {
            bytes.read(
                extent.at + taken / extent.count * extent.pitch + within * extent.stride,
                extent.stride,
                extent.order,
                done,
                count,
                reader.apply(extent));
          }
          done += count;
          taken += count;
          if (taken == extent.count * extent.repeats) {
            index++;
            taken = 0;
          }
        }
        return done;
      }
    };
  }
}
