package org.spinrig.wire.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.spinrig.endpoints.internal.Endpoint;

/** Serves the units on one line, or behind one address. */
public final class ModbusServer implements AutoCloseable {
  private final Endpoint endpoint;
  private final RequestFraming framing;
  private final List<Unit> units = new CopyOnWriteArrayList<>();

  private record Unit(Registers device, LinkFaults faults) {}

  public ModbusServer(Endpoint endpoint, RequestFraming framing) {
    this.endpoint = endpoint;
    this.framing = framing;
    endpoint.serve(this::talk);
  }

  public LinkFaults add(Registers device) {
    Unit unit = new Unit(device, new LinkFaults(endpoint::hangUp));
    units.add(unit);
    return unit.faults();
  }

  private void talk(InputStream stream, OutputStream out) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    while (true) {
      RequestFraming.Request request = framing.next(in);
      byte[] message = request.message();
      for (Unit unit : units) {
        if (unit.faults().isUnplugged()) {
          return;
        }
        if (!unit.faults().isSilent() && unit.device().hears(Byte.toUnsignedInt(message[0]))) {
          ByteBuffer reply = ByteBuffer.allocate(260).put(message[0]);
          answer(unit.device(), ByteBuffer.wrap(message).slice(1, message.length - 1), reply);
          unit.faults().delayReply();
          out.write(request.wrapReply().apply(Arrays.copyOf(reply.array(), reply.position())));
        }
      }
    }
  }

  private static void answer(Registers device, ByteBuffer request, ByteBuffer reply) {
    int function = Byte.toUnsignedInt(request.get());
    try {
      switch (function) {
        case 3, 4 -> {
          int first = request.getChar();
          int count = request.getChar();
          require(count >= 1 && count <= 125);
          int[] words = device.read(function, first, count);
          reply.put((byte) function).put((byte) (2 * count));
          IntStream.of(words).forEach(word -> reply.putChar((char) word));
        }
        case 6 -> {
          device.write(function, request.getChar(), new int[] {request.getChar()});
          reply.put(request.slice(0, 5));
        }
        case 16 -> {
          int first = request.getChar();
          int count = request.getChar();
          require(count >= 1 && Byte.toUnsignedInt(request.get()) == 2 * count);
          device.write(
              function, first, IntStream.range(0, count).map(i -> request.getChar()).toArray());
          reply.put(request.slice(0, 5));
        }
        default -> throw new Registers.Refusal(Registers.ILLEGAL_FUNCTION);
      }
    } catch (Registers.Refusal | BufferUnderflowException e) {
      reply
          .put((byte) (function | 0x80))
          .put(
              (byte)
                  (e instanceof Registers.Refusal refusal
                      ? refusal.code
                      : Registers.ILLEGAL_VALUE));
    }
  }

  private static void require(boolean valid) {
    if (!valid) {
      throw new Registers.Refusal(Registers.ILLEGAL_VALUE);
    }
  }

  @Override
  public void close() throws IOException {
    endpoint.close();
  }
}
