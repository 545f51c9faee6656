package org.spinrig.modbus.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.input.internal.YamlFile;

/** A Modbus device as data: named registers, and the values that mean something in them. */
public record Profile(Section root, Map<String, Register> registers) {
  /** A holding register, or the masked bits of one. Its value is the word times the scale. */
  public record Register(int address, int mask, double scale) {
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
      return decode(link.read(address, 1)[0]);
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
        Section register = entry.section().allow("address", "mask", "scale");
        registers.put(
            entry.key(),
            new Register(
                register.get("address").integer(0, 0xFFFF),
                register.integer("mask", 1, 0xFFFF, 0xFFFF),
                register.find("scale").map(Value::number).orElse(1.0)));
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
}
