package org.spinrig.profiles.internal;

import java.util.Optional;
import org.spinrig.modbus.internal.ModbusLink;

/**
 * A word to write.
 *
 * @param until what the device must show before the next is written
 */
record Setting(Register register, int word, Optional<Condition> until) {
  void write(ModbusLink link) {
    register.write(link, word);
  }
}
