package org.spinrig.profiles.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.spinrig.devices.internal.Checkup;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.modbus.internal.ModbusLink;
import org.spinrig.modbus.internal.SharedLink;

/** A unit on Modbus, which is written to only once it has answered as its profile says. */
final class ProfiledUnit {
  final SharedLink link;
  private final Profile profile;
  private final Register landmark;
  private volatile boolean recognised;

  /** {@code landmark} is a register that such a device can always be asked for. */
  ProfiledUnit(ModbusLink link, Profile profile, Register landmark) {
    this.link = new SharedLink(link);
    this.profile = profile;
    this.landmark = landmark;
  }

  void greet(boolean everyUnit) {
    link.inTurn(free -> free.greet(landmark.address(), landmark.input(), everyUnit));
    recognised = true;
  }

  void requireReady() {
    for (String unmet : link.ask(profile::unmetRequirements)) {
      throw new DeviceException(link.label(), unmet);
    }
  }

  /** One make's stop word is another's serial set-up, so a stranger is read first. */
  void writeAtOnce(Consumer<ModbusLink> writes) {
    link.atOnce(
        free -> {
          if (!recognised) {
            landmark.words(free);
            recognised = true;
          }
          writes.accept(free);
        });
  }

  void examine(Checkup checkup) {
    greet(true);
    checkup
        .identity("answers as " + profile.name() + ", unit " + link.ask(ModbusLink::unit))
        .time(() -> link.ask(landmark::words));
    link.ask(profile::unmetRequirements).forEach(checkup::problem);
  }

  Optional<String> identity() {
    return Optional.of(link.ask(ModbusLink::identity));
  }
}
