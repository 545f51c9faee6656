package org.spinrig.modbus.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.devices.internal.Valve;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.units.internal.Dimension;

/** A pressure controller, run as its profile says. */
public final class Regulator implements Valve {
  private final Profile profile;
  private final SharedLink link;
  private final double pascalsPerUnit;

  public Regulator(String name, Section settings, Profile profile) {
    settings.allow("profile", "tcp", "unit", "reads_in");
    this.profile = profile;
    // A longer wait for this device would let the solenoids' watchdog run out.
    link = new SharedLink(ModbusLink.of(name, settings).withTimeout(700));
    Value unit = settings.get("reads_in");
    pascalsPerUnit =
        Value.ofText(unit.place(), unit.key(), "1 " + unit.text()).positive(Dimension.PRESSURE);
  }

  @Override
  public String label() {
    return link.label();
  }

  @Override
  public void connect() {
    fault()
        .ifPresent(
            cause -> {
              throw new DeviceException(label(), "it reports " + cause);
            });
  }

  @Override
  public void set(double level) {
    link.atOnce(free -> profile.register("setpoint").write(free, level / pascalsPerUnit));
  }

  @Override
  public double read() {
    double pressure = link.ask(profile.register("pressure")::read) * pascalsPerUnit;
    if (Double.isNaN(pressure)) {
      throw new DeviceException(label(), "its pressure is not a number");
    }
    return pressure;
  }

  @Override
  public Optional<String> fault() {
    return link.ask(profile::unmetRequirement);
  }

  /** It has none, which is why a turbine also needs a shut-off that has. */
  @Override
  public OptionalDouble watchdog() {
    return OptionalDouble.empty();
  }

  @Override
  public void armWatchdog() {}

  @Override
  public void close() {
    link.close();
  }
}
