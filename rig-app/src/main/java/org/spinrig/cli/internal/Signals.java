package org.spinrig.cli.internal;

import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/**
 * Signal handlers, which Java offers only through an unsupported class. A signal that the system
 * lacks is passed over.
 */
final class Signals {
  private Signals() {}

  /** Until it is removed, the JVM waits for it before it ends. */
  record Hook(Thread thread) {
    void remove() {
      try {
        Runtime.getRuntime().removeShutdownHook(thread);
      } catch (IllegalStateException e) {
        // It is running already, and will give the same code.
      }
    }
  }

  /**
   * Keeps every signal from ending or freezing a controller.
   *
   * @param stop is told whether the signal came from the keyboard
   * @param lastWord stops the rig if the JVM ends all the same, and gives the exit code
   */
  static Hook catchAll(Consumer<Boolean> stop, Runnable pause, IntSupplier lastWord) {
    Thread thread = new Thread(() -> Runtime.getRuntime().halt(lastWord.getAsInt()), "signal");
    Runtime.getRuntime().addShutdownHook(thread);
    handle("INT", () -> stop.accept(true));
    Stream.of("TERM", "HUP").forEach(name -> handle(name, () -> stop.accept(false)));
    // Ctrl-Z would freeze the controller with the rotor turning.
    handle("TSTP", pause);
    return new Hook(thread);
  }

  static void handle(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object proxy =
          Proxy.newProxyInstance(
              Signals.class.getClassLoader(),
              new Class<?>[] {handler},
              (self, method, arguments) -> {
                action.run();
                return true;
              });
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
    } catch (ReflectiveOperationException e) {
      // The shutdown hook still stops the rig.
    }
  }
}
