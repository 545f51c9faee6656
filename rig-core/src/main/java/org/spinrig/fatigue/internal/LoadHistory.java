package org.spinrig.fatigue.internal;

import java.util.List;
import java.util.stream.Stream;

/**
 * The loads that a crack has grown under, by its length. The first block also covers what came
 * before it.
 */
public record LoadHistory(List<Block> blocks, List<Overload> overloads) {
  public static final LoadHistory NONE = new LoadHistory(List.of(), List.of());

  /** Cycles of one size, from a crack length on. */
  public record Block(double from, double peak, double valley) {}

  /** A single high peak, at a crack length. */
  public record Overload(double crack, double load) {}

  /** After a drop in load, the last high peak acts as an overload. */
  public LoadHistory cycling(double from, double peak, double valley) {
    LoadHistory before =
        !blocks.isEmpty() && peak < 0.98 * at(from).peak()
            ? overloaded(from, at(from).peak())
            : this;
    return new LoadHistory(
        Stream.concat(blocks.stream(), Stream.of(new Block(from, peak, valley))).toList(),
        before.overloads);
  }

  public LoadHistory overloaded(double crack, double load) {
    return new LoadHistory(
        blocks, Stream.concat(overloads.stream(), Stream.of(new Overload(crack, load))).toList());
  }

  public LoadHistory withoutOverloads() {
    return new LoadHistory(blocks, List.of());
  }

  public Block at(double crack) {
    int i = blocks.size() - 1;
    while (i > 0 && blocks.get(i).from() > crack) {
      i--;
    }
    return blocks.get(i);
  }
}
