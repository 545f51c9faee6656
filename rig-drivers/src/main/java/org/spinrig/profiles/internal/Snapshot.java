package org.spinrig.profiles.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinrig.modbus.internal.ModbusLink;

/** A device's registers at one moment, each read once. Neighbours come in one request. */
final class Snapshot {
  private static final int MOST_WORDS = 12;

  private final ModbusLink link;
  private final List<Register> together;
  private final Map<List<Object>, Integer> words = new HashMap<>();

  /** {@code together} are read along with any of them that they adjoin. */
  Snapshot(ModbusLink link, List<Register> together) {
    this.link = link;
    this.together = together;
  }

  double value(Register register) {
    return register.decode(words(register), 0);
  }

  int[] words(Register register) {
    boolean input = register.input();
    if (addresses(register).anyMatch(address -> !words.containsKey(List.of(input, address)))) {
      Set<Integer> wanted =
          together.stream()
              .filter(each -> each.input() == input)
              .flatMap(each -> addresses(each).boxed())
              .collect(Collectors.toSet());
      int first = register.address();
      int end = first + register.type().words;
      while (wanted.contains(first - 1)) {
        first--;
      }
      while (wanted.contains(end)) {
        end++;
      }
      if (end - first > MOST_WORDS) {
        first = register.address();
        end = first + register.type().words;
      }
      int[] read = link.read(first, end - first, input);
      for (int i = 0; i < read.length; i++) {
        words.put(List.of(input, first + i), read[i]);
      }
    }
    return addresses(register)
        .map(address -> Objects.requireNonNull(words.get(List.of(input, address))))
        .toArray();
  }

  private static IntStream addresses(Register register) {
    return IntStream.range(register.address(), register.address() + register.type().words);
  }
}
