package org.spinrig.modbus.internal;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.spinrig.lines.internal.Line;

/** RTU or ASCII on a line that several units share. Any thread may call it. */
final class Bus implements Wire {
  /** How long a unit may think before a waiting stop takes the line from it. */
  private static final double TURNAROUND = 0.1;

  private static final long OWED_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final int WRITE_ONE = 6;

  final Line line;
  final Framing framing;
  private final Turns turns = new Turns();
  private final byte[] heard = new byte[2048];

  /** For each unit, the lengths of the reads that it has left unanswered, and since when. */
  private final Map<Byte, Map<Integer, Long>> owed = new HashMap<>();

  private Echo echo = Echo.UNKNOWN;
  private long quietSince = System.nanoTime();

  /** Whether the adapter hands back what we send. */
  private enum Echo {
    UNKNOWN,
    YES,
    NO
  }

  Bus(Line line, Framing framing) {
    this.line = line;
    this.framing = framing;
  }

  @Override
  public String address() {
    return line.address();
  }

  @Override
  public String identity() {
    return line.identity();
  }

  @Override
  public Wire another() {
    return this;
  }

  @Override
  public byte[] exchange(ModbusRequest request, int timeoutMillis, boolean urgent)
      throws IOException {
    byte[] data = request.getMessage();
    byte[] message =
        ByteBuffer.allocate(2 + data.length)
            .put((byte) request.getUnitID())
            .put((byte) request.getFunctionCode())
            .put(data)
            .array();
    turns.take(urgent);
    try {
      byte[] reply = message[1] <= 4 ? read(message, timeoutMillis) : send(message, timeoutMillis);
      if (reply[1] < 0) {
        throw new Wire.Refusal(Byte.toUnsignedInt(reply[2]));
      }
      return Arrays.copyOfRange(reply, 2, reply.length);
    } finally {
      turns.end();
    }
  }

  /**
   * A read's reply shows only its length. While one of that length may yet come late, a read of
   * another length goes first: a unit answers in order, so its answer ends the doubt.
   */
  private byte[] read(byte[] message, int timeoutMillis) throws IOException {
    Map<Integer, Long> lengths = owed.computeIfAbsent(message[0], unit -> new HashMap<>());
    lengths.values().removeIf(since -> System.nanoTime() - since > OWED_NANOS);
    int length = message[5];
    if (lengths.containsKey(length)) {
      byte[] fence = message.clone();
      fence[5] =
          (byte)
              IntStream.iterate(1, n -> n + 1)
                  .filter(n -> !lengths.containsKey(n))
                  .findFirst()
                  .orElseThrow();
      read(fence, timeoutMillis);
    }
    try {
      byte[] reply = send(message, timeoutMillis);
      lengths.clear();
      return reply;
    } catch (IOException e) {
      if (e instanceof Wire.Silence || e instanceof InterruptedIOException) {
        lengths.put(length, System.nanoTime());
      }
      throw e;
    }
  }

  private byte[] send(byte[] message, int timeoutMillis) throws IOException {
    awaitQuiet();
    byte[] frame = framing.frame(message);
    line.write(frame);
    try {
      return awaitReply(message, frame, timeoutMillis);
    } finally {
      quietSince = System.nanoTime();
    }
  }

  /** Frames are parted by 3.5 bytes of silence, and by 1.75 ms at least. */
  private void awaitQuiet() throws IOException {
    long gap = line.byteTime() == 0 ? 0 : (long) (1e9 * Math.max(1.75e-3, 3.5 * line.byteTime()));
    long latest = System.nanoTime() + (long) (1e9 * TURNAROUND);
    do {
      LockSupport.parkNanos(quietSince + gap - System.nanoTime());
      quietSince = line.read(heard, 0, 0) > 0 ? System.nanoTime() : quietSince;
    } while (System.nanoTime() - quietSince < gap && System.nanoTime() - latest < 0);
  }

  private byte[] awaitReply(byte[] message, byte[] frame, int timeoutMillis) throws IOException {
    long sentAt = System.nanoTime();
    double onWire = line.byteTime() * (frame.length + 40);
    boolean likeItsEcho = message[1] == WRITE_ONE;
    int end = 0;
    while (true) {
      end = end == heard.length ? 0 : end;
      end += line.read(heard, end, 5);
      int afterEcho = echo == Echo.NO && likeItsEcho ? -1 : afterEcho(frame, end);
      Optional<byte[]> reply =
          framing.find(heard, Math.max(0, afterEcho), end, each -> answers(each, message));
      if (reply.isPresent()) {
        echo = afterEcho >= 0 ? Echo.YES : echo == Echo.UNKNOWN ? Echo.NO : echo;
        return reply.get();
      }
      double waited = (System.nanoTime() - sentAt) / 1e9 - onWire;
      if (waited > TURNAROUND && turns.isWanted()) {
        throw new InterruptedIOException("it had not answered when the line was needed for a stop");
      }
      if (waited > timeoutMillis / 1e3) {
        if (echo == Echo.UNKNOWN && likeItsEcho && afterEcho >= 0) {
          return message;
        }
        throw new Wire.Silence(end > (afterEcho >= 0 ? frame.length : 0));
      }
    }
  }

  /** Where our own frame ends among the bytes heard; -1 if it is not there. */
  private int afterEcho(byte[] frame, int end) {
    return IntStream.range(0, end)
        .filter(at -> Framing.startsWith(heard, at, end, frame))
        .map(at -> at + frame.length)
        .findFirst()
        .orElse(-1);
  }

  private static boolean answers(byte[] reply, byte[] request) {
    if (reply[0] != request[0] || (reply[1] & 0x7F) != request[1]) {
      return false;
    }
    if (reply[1] < 0) {
      return reply.length == 3;
    }
    return request[1] <= 4
        ? reply.length == 3 + 2 * request[5] && Byte.toUnsignedInt(reply[2]) == 2 * request[5]
        : Arrays.equals(reply, Arrays.copyOf(request, 6));
  }

  @Override
  public void close() {
    turns.take(false);
    try {
      line.close();
    } finally {
      turns.end();
    }
  }
}
