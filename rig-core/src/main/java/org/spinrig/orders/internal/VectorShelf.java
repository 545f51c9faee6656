package org.spinrig.orders.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spinrig.input.internal.ScratchFile;

/**
 * Moves the vectors of a long record to a temporary file, a page at a time. The file goes when its
 * readings are collected, or with the process. Where none can be written they stay in memory.
 */
final class VectorShelf {
  private static final int PAGE_READINGS = 128;
  private static final int PAGES_IN_MEMORY = 8;

  private final int each;
  private final ByteBuffer loaded;
  private final List<Page> pages = new ArrayList<>();
  private @Nullable FileChannel file;
  private @Nullable Page loadedPage;
  private boolean unwritable;
  private int filled = PAGE_READINGS;

  VectorShelf(int probes) {
    each = probes * Vectors.PER_PROBE;
    loaded = ByteBuffer.allocate(PAGE_READINGS * each * Double.BYTES);
  }

  private final class Page {
    final long at = (long) pages.size() * loaded.capacity();
    @Nullable ByteBuffer bytes = ByteBuffer.allocate(loaded.capacity());

    Vectors vectors(int row) {
      double[] numbers = new double[each];
      synchronized (VectorShelf.this) {
        ByteBuffer own = bytes == null ? load(this) : bytes;
        for (int i = 0; i < each; i++) {
          numbers[i] = own.getDouble((row * each + i) * Double.BYTES);
        }
      }
      return new Vectors(numbers);
    }
  }

  /** The same reading, with its vectors held here. */
  synchronized Reading keep(Reading reading) {
    if (filled == PAGE_READINGS) {
      if (pages.size() > PAGES_IN_MEMORY && !unwritable) {
        store(pages.get(pages.size() - 1));
      }
      pages.add(new Page());
      filled = 0;
    }
    Page page = pages.get(pages.size() - 1);
    for (double number : reading.vectors().numbers) {
      Objects.requireNonNull(page.bytes).putDouble(number);
    }
    int row = filled++;
    return new Reading(reading.start(), reading.end(), reading.turns(), () -> page.vectors(row));
  }

  private void store(Page page) {
    try {
      if (file == null) {
        file = ScratchFile.open(".vectors");
      }
      ByteBuffer bytes = Objects.requireNonNull(page.bytes).flip().duplicate();
      while (bytes.hasRemaining()) {
        file.write(bytes, page.at + bytes.position());
      }
      page.bytes = null;
    } catch (IOException noRoom) {
      unwritable = true;
    }
  }

  private ByteBuffer load(Page page) {
    if (!page.equals(loadedPage)) {
      loadedPage = null;
      try {
        for (loaded.clear(); loaded.hasRemaining(); ) {
          if (Objects.requireNonNull(file).read(loaded, page.at + loaded.position()) < 0) {
            throw new EOFException("the temporary file of vectors was cut short");
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      loadedPage = page;
    }
    return loaded;
  }
}
