package org.spinrig.safety.internal;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Drive;
import org.spinrig.units.internal.Speeds;

/**
 * The only way to the drive. Once halted it passes nothing but stops, and keeps the first cause.
 */
public final class SafetyGate implements AutoCloseable {
  private final Drive drive;
  private final double speedLimit;
  private final CompletableFuture<Optional<Halt>> halt = new CompletableFuture<>();
  private final CompletableFuture<Boolean> firstStop = new CompletableFuture<>();

  /** The listener hears of a halt after its stop has gone out, so that it cannot delay it. */
  public SafetyGate(Drive drive, double speedLimit, Consumer<Halt> listener) {
    this.drive = drive;
    this.speedLimit = speedLimit;
    Thread stopper =
        new Thread(
            () -> {
              try {
                halt.join()
                    .ifPresent(
                        cause -> {
                          tryStop();
                          listener.accept(cause);
                        });
              } finally {
                firstStop.complete(true);
              }
            },
            "stopper");
    stopper.setDaemon(true);
    stopper.start();
  }

  /** Never blocks, so any thread may call it. */
  public void halt(Halt.Kind kind, String cause) {
    halt.complete(Optional.of(new Halt(kind, cause)));
  }

  public void trip(String cause) {
    halt(Halt.Kind.TRIPPED, cause);
  }

  public Optional<Halt> halted() {
    return halt.getNow(Optional.empty());
  }

  /** If halted, returns once the first stop has been tried and the listener told. */
  public void awaitFirstStop() {
    if (halt.isDone()) {
      firstStop.join();
    }
  }

  public void run(double speed) {
    if (!(speed >= 0 && speed <= speedLimit)) {
      trip(
          "a command of "
              + Speeds.text(speed)
              + " is outside the limit of "
              + Speeds.text(speedLimit));
    }
    if (halt.isDone()) {
      return;
    }
    try {
      drive.run(speed);
    } catch (DeviceException e) {
      trip(String.valueOf(e.getMessage()));
    }
    if (halt.isDone()) {
      // This command may have overtaken the stop.
      tryStop();
    }
  }

  /** False if the drive did not acknowledge, which is also a trip. */
  public boolean tryStop() {
    try {
      drive.stop();
      return true;
    } catch (DeviceException e) {
      trip(String.valueOf(e.getMessage()));
      return false;
    }
  }

  /** Empty if the drive did not answer. That is a trip, and so is a fault. */
  public Optional<Drive.Status> poll() {
    try {
      Drive.Status status = drive.status();
      if (status.fault() != null) {
        trip(drive.label() + " reports " + status.fault());
      }
      return Optional.of(status);
    } catch (DeviceException e) {
      trip(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    halt.complete(Optional.empty());
    firstStop.join();
  }
}
