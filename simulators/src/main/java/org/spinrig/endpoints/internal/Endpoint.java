package org.spinrig.endpoints.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The place where a simulated device is reached. */
public interface Endpoint extends Closeable {
  /** The device's side of one connection. Returning hangs up. */
  interface Talk {
    void with(InputStream in, OutputStream out) throws IOException;
  }

  /** Returns at once; each connection gets a thread. */
  void serve(Talk talk);

  void hangUp();

  static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "simulated-device");
    thread.setDaemon(true);
    thread.start();
  }
}
