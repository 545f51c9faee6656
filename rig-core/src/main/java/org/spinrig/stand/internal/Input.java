package org.spinrig.stand.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spinrig.input.internal.Value;

/**
 * A channel, and the terminal of a device that it is wired to.
 *
 * @param terminal the rig file's name for it
 */
public record Input(Channel channel, Value terminal) {
  /** The place of each input's terminal among a device's. Two on one terminal are refused. */
  public static List<Integer> numbers(List<Input> inputs, List<String> terminals) {
    List<Integer> numbers = new ArrayList<>();
    for (Input input : inputs) {
      int number = terminals.indexOf(input.terminal.choice("input", terminals));
      if (numbers.contains(number)) {
        throw input.terminal.error(
            "channel '"
                + inputs.get(numbers.indexOf(number)).channel.name()
                + "' is on this input already");
      }
      numbers.add(number);
    }
    return numbers;
  }

  /** Terminals named from 1. */
  public static List<String> counted(int most) {
    return IntStream.rangeClosed(1, most).mapToObj(String::valueOf).toList();
  }

  public static List<Channel> channels(List<Input> inputs) {
    return inputs.stream().map(Input::channel).toList();
  }

  /** Refuses channels that do not suit a device which gives distances, or one which gives volts. */
  public static void requireDigital(List<Input> inputs, boolean digital) {
    for (Input input : inputs) {
      if ((input.channel.calibration().kind() == Calibration.Kind.DIGITAL) != digital) {
        throw input.terminal.error(
            digital
                ? "this device gives distances: its channel needs a 'measuring_range', and can be"
                    + " no keyphasor or wheel"
                : "this device gives volts: its channel needs a 'sensitivity' or a 'calibration',"
                    + " not a 'measuring_range'");
      }
    }
  }
}
