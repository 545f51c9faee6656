package org.spinrig.modbus.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.input.internal.YamlFile;

/** A Modbus device as data: named registers, and the values that mean something in them. */
public record Profile(Section root, Map<String, Register> registers) {
  /** A register, its masked bits, or a float in two with the high word first; times a scale. */
  public record Register(int address, int mask, double scale, boolean isFloat) {
    double decode(int word) {
      return (word & mask) * scale;
    }

    int encode(double value) {
      long word = Math.round(value / scale);
      if (word < 0 || word > 0xFFFF) {
        throw new IllegalArgumentException(value + " does not fit register " + address);
      }
      return (int) word;
    }

    double read(ModbusLink link) {
      return isFloat
          ? Float.intBitsToFloat(link.readInt(address)) * scale
          : decode(link.read(address, 1)[0]);
    }

    void write(ModbusLink link, double value) {
      if (isFloat) {
        link.write(address, ModbusLink.words(Float.floatToIntBits((float) (value / scale))));
      } else {
        link.writeOne(address, encode(value));
      }
    }
  }

  /** A value to write, or to look for. */
  record Setting(Register register, int word) {
    void write(ModbusLink link) {
      link.writeOne(register.address(), word);
    }

    boolean matches(int read) {
      return (read & register.mask()) == word;
    }

    boolean holds(ModbusLink link) {
      return matches(link.read(register.address(), 1)[0]);
    }
  }

  public static Profile bundled(String name) {
    try (InputStream in =
        Objects.requireNonNull(
            Profile.class.getResourceAsStream("/org/spinrig/profiles/" + name + ".yaml"))) {
      Section root = YamlFile.read(name, in).root();
      Map<String, Register> registers = new LinkedHashMap<>();
      for (Value entry : root.get("registers").section().values()) {
        Section register = entry.section().allow("address", "mask", "scale", "type");
        registers.put(
            entry.key(),
            new Register(
                register.get("address").integer(0, 0xFFFF),
                register.integer("mask", 1, 0xFFFF, 0xFFFF),
                register.find("scale").map(Value::number).orElse(1.0),
                register
                    .find("type")
                    .map(
                        type -> type.choice("type", List.of("uint16", "float32")).equals("float32"))
                    .orElse(false)));
      }
      return new Profile(root, registers);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Register register(String name) {
    return Value.ofText(root.get("registers").place(), "registers", name)
        .lookUp("register", registers);
  }

  Setting setting(Value value) {
    Section setting = value.section().allow("register", "is", "otherwise");
    return new Setting(
        setting.get("register").lookUp("register", registers),
        setting.get("is").integer(0, 0xFFFF));
  }

  List<Setting> settings(String key) {
    return root.get(key).list().stream().map(this::setting).toList();
  }

  void checkRequirements(ModbusLink link) {
    unmetRequirement(link)
        .ifPresent(
            cause -> {
              throw new DeviceException(link.label(), cause);
            });
  }

  Optional<String> unmetRequirement(ModbusLink link) {
    Map<Integer, Integer> words = new HashMap<>();
    for (Value requirement : root.get("requires").list()) {
      Setting wanted = setting(requirement);
      if (!wanted.matches(
          words.computeIfAbsent(
              wanted.register().address(), address -> link.read(address, 1)[0]))) {
        return Optional.of(requirement.section().get("otherwise").text());
      }
    }
    return Optional.empty();
  }
}
