package org.spinrig.datafiles.internal;

import java.nio.DoubleBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Values that can be read any number of times. */
public interface Samples {
  long count();

  Cursor open();

  default Samples map(DoubleUnaryOperator function) {
    return of(
        count(),
        () -> {
          Cursor plain = open();
          return (into, wanted) -> {
            int count = plain.read(into, wanted);
            for (int i = 0; i < count; i++) {
              into[i] = function.applyAsDouble(into[i]);
            }
            return count;
          };
        });
  }

  default void forEach(DoubleConsumer action) {
    Cursor cursor = open();
    double[] block = new double[4096];
    for (int count = cursor.read(block, block.length);
        count > 0;
        count = cursor.read(block, block.length)) {
      for (int i = 0; i < count; i++) {
        action.accept(block[i]);
      }
    }
  }

  default boolean hasAnyValue() {
    DoubleSupplier values = reader();
    for (long i = 0; i < count(); i++) {
      if (Double.isFinite(values.getAsDouble())) {
        return true;
      }
    }
    return false;
  }

  /** The values one at a time, and NaN after the last. */
  default DoubleSupplier reader() {
    Cursor cursor = open();
    DoubleBuffer block = DoubleBuffer.allocate(1024).limit(0);
    return () -> {
      if (!block.hasRemaining()) {
        block.clear().limit(cursor.read(block.array(), block.capacity()));
      }
      return block.hasRemaining() ? block.get() : Double.NaN;
    };
  }

  /** So many values from one on, with NaN for any that lie past the end. */
  default Samples stretch(long first, long count) {
    return generated(
        count, () -> DoubleStream.generate(reader()).skip(first).iterator()::nextDouble);
  }

  static Samples of(long count, Supplier<Cursor> cursors) {
    return new Samples() {
      @Override
      public long count() {
        return count;
      }

      @Override
      public Cursor open() {
        return cursors.get();
      }
    };
  }

  /** Each pass takes its values from a new supplier. */
  static Samples generated(long count, Supplier<DoubleSupplier> passes) {
    return of(
        count,
        () -> {
          DoubleSupplier next = passes.get();
          AtomicLong left = new AtomicLong(count);
          return (into, wanted) -> {
            int given = (int) Math.min(wanted, left.get());
            left.addAndGet(-given);
            for (int i = 0; i < given; i++) {
              into[i] = next.getAsDouble();
            }
            return given;
          };
        });
  }
}
