package org.spinrig.turbine.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.spinrig.devices.internal.DeviceException;

/**
 * Sends safe states in their order, on a thread for each device, so that a silent device holds up
 * no other.
 */
public final class Stoppers implements AutoCloseable {
  /** How long a valve's acknowledgement is awaited before the next valve gets its turn. */
  private static final long TURN_MILLIS = 20;

  private final Map<String, ExecutorService> threads = new HashMap<>();

  /** One safe state, and the device that it goes to. */
  public record Order(String device, Runnable send) {}

  public Stoppers(Collection<String> devices) {
    for (String device : devices) {
      threads.computeIfAbsent(
          device,
          name ->
              Executors.newSingleThreadExecutor(
                  work -> {
                    Thread thread = new Thread(work, "stopper");
                    thread.setDaemon(true);
                    return thread;
                  }));
    }
  }

  /** Returns when every device has answered or failed, and then throws the first failure. */
  public void send(List<Order> orders) {
    Map<String, CompletableFuture<?>> latest = new LinkedHashMap<>();
    for (Order order : orders) {
      CompletableFuture<?> sent =
          latest
              .getOrDefault(order.device(), CompletableFuture.completedFuture(true))
              .thenRunAsync(order.send(), Objects.requireNonNull(threads.get(order.device())));
      latest.put(order.device(), sent);
      sent.handle((done, failure) -> true)
          .completeOnTimeout(false, TURN_MILLIS, TimeUnit.MILLISECONDS)
          .join();
    }
    try {
      CompletableFuture.allOf(latest.values().toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof DeviceException failure ? failure : e;
    }
  }

  @Override
  public void close() {
    threads.values().forEach(ExecutorService::shutdown);
  }
}
