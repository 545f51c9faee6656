package org.spinrig.samplers.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.spinrig.endpoints.internal.Outlet;

/** An optoNCDT 1420, whose replies and values share one line. */
public final class OptoNcdt1420 extends BlockSampler {
  private static final int HIGHEST_VALID = 65520;
  private static final int NO_PEAK = 262076;
  private static final int TOO_NEAR = 262077;
  private static final int TOO_FAR = 262078;

  private final Inputs inputs;
  private volatile double rate = 2000;

  public OptoNcdt1420(Inputs inputs) {
    this.inputs = inputs;
  }

  public void talk(InputStream in, OutputStream out) throws IOException {
    Outlet outlet = new Outlet(out);
    try {
      for (Optional<String> line = readLine(in, '\n');
          line.isPresent();
          line = readLine(in, '\n')) {
        obey(line.get().strip(), outlet);
      }
    } finally {
      end(outlet);
      outlet.close();
    }
  }

  private void obey(String command, Outlet outlet) {
    if (command.equals("OUTPUT NONE")) {
      end(outlet);
      outlet.discardWaiting();
    } else if (command.matches("MEASRATE (0\\.25|0\\.5|[1248])")) {
      rate = 1e3 * Double.parseDouble(command.substring("MEASRATE ".length()));
    } else if (!command.matches("|OUTPUT RS422|(OUTREDUCEDEVICE|OUTADD_RS422) NONE")) {
      outlet.offer("E210 Unknown command".getBytes(StandardCharsets.US_ASCII));
    }
    outlet.offer("\r\n->".getBytes(StandardCharsets.US_ASCII));
    if (command.equals("OUTPUT RS422")) {
      begin(outlet, rate, 3);
    }
  }

  @Override
  void encodeScan(ByteBuffer into, double secondsAhead) {
    double counts = Math.rint((100 * inputs.signal(1, secondsAhead) + 1) * HIGHEST_VALID / 102);
    int value =
        Double.isNaN(counts)
            ? NO_PEAK
            : counts < 0 ? TOO_NEAR : counts > HIGHEST_VALID ? TOO_FAR : (int) counts;
    into.put((byte) (value & 0x3F))
        .put((byte) (0x40 | (value >> 6 & 0x3F)))
        .put((byte) (0x80 | value >> 12));
  }

  @Override
  byte[] header(long firstScan, int scans) {
    return new byte[0];
  }
}
