package org.spinrig.datafiles.internal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.Map;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;

/**
 * A file, read through a few pages of memory, so that channels which share its blocks share the
 * reading too. It is for one thread.
 */
public final class Bytes implements Closeable {
  private static final int PAGE = 1 << 16;

  /** Pages overlap by the longest number, so that none straddles two. */
  private static final int OVERLAP = 16;

  private static final int MOST_PAGES = 256;

  /** A block of the widest rows lies within this many. */
  private static final int LEAST_PAGES = 20;

  private final FileChannel file;
  private final Place place;
  private final Map<Long, ByteBuffer> pages = new LinkedHashMap<>(2 * MOST_PAGES, 1, true);
  private int mostPages = LEAST_PAGES;

  Bytes(FileChannel file, Place place) {
    this.file = file;
    this.place = place;
  }

  public long size() {
    try {
      return file.size();
    } catch (IOException e) {
      throw place.error(TextFiles.cause(e));
    }
  }

  /** A copy, which is shorter if the file ends sooner. */
  public ByteBuffer slice(long at, int length, ByteOrder order) {
    ByteBuffer copy =
        ByteBuffer.allocate((int) Math.max(0, Math.min(length, size() - at))).order(order);
    while (copy.hasRemaining()) {
      long next = at + copy.position();
      copy.put(
          page(next / PAGE)
              .slice((int) (next % PAGE), (int) Math.min(copy.remaining(), PAGE - next % PAGE)));
    }
    return copy.flip();
  }

  public InputStream stream(long from, long to) {
    long end = Math.min(to, size());
    return new InputStream() {
      private long at = from;

      @Override
      public int read() {
        return at < end ? Byte.toUnsignedInt(page(at / PAGE).get((int) (at++ % PAGE))) : -1;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        if (at >= end) {
          return -1;
        }
        int count = (int) Math.min(Math.min(length, end - at), PAGE - at % PAGE);
        page(at / PAGE).get((int) (at % PAGE), into, offset, count);
        at += count;
        return count;
      }
    };
  }

  /** Takes numbers that lie in one page. */
  interface Run {
    void take(ByteBuffer page, int at, int before, int count);
  }

  /**
   * Shows so many numbers, a stride apart, a page at a time. {@code before} is added to the count
   * of those that came earlier.
   */
  void read(long from, int stride, ByteOrder order, int before, int count, Run run) {
    for (int done = 0; done < count; ) {
      long next = from + (long) done * stride;
      int at = (int) (next % PAGE);
      int here = Math.min(count - done, (PAGE - 1 - at) / stride + 1);
      run.take(page(next / PAGE).order(order), at, before + done, here);
      done += here;
    }
  }

  /**
   * Each channel may be at a place of its own. More pages than that would only empty the
   * processor's cache.
   */
  void addChannel() {
    mostPages = Math.min(MOST_PAGES, mostPages + 1);
  }

  void append(ByteBuffer bytes) {
    try {
      pages.clear();
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
    } catch (IOException e) {
      throw place.error("cannot keep the converted samples here: " + TextFiles.cause(e));
    }
  }

  private ByteBuffer page(long number) {
    ByteBuffer page = pages.get(number);
    if (page != null) {
      return page;
    }
    page =
        pages.size() < mostPages
            ? ByteBuffer.allocate(PAGE + OVERLAP)
            : requireNonNull(pages.remove(pages.keySet().iterator().next())).clear();
    try {
      int count = 0;
      while (page.hasRemaining() && count >= 0) {
        count = file.read(page, number * PAGE + page.position());
      }
    } catch (IOException e) {
      throw place.error(TextFiles.cause(e));
    }
    pages.put(number, page.clear());
    return page;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
