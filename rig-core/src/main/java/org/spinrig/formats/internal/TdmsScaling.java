package org.spinrig.formats.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;

/** The chain of scales that turns a DAQmx channel's raw numbers into its unit. */
final class TdmsScaling {
  private static final int MOST_SCALES = 16;
  private static final int MOST_TERMS = 4096;

  private TdmsScaling() {}

  static boolean isStatedBy(TdmsObject owner) {
    return scales(owner) > 0;
  }

  /** Throws {@link IllegalArgumentException} with the kind of a scale that cannot be applied. */
  static DoubleUnaryOperator of(TdmsObject owner) {
    return owner.text("NI_Scaling_Status").equals("scaled")
        ? raw -> raw
        : scale(owner, scales(owner) - 1, 0);
  }

  private static int scales(TdmsObject owner) {
    return owner.number("NI_Number_Of_Scales") >= 0
        ? (int) owner.number("NI_Number_Of_Scales")
        : IntStream.range(0, MOST_SCALES)
                .filter(i -> owner.properties.containsKey("NI_Scale[" + i + "]_Scale_Type"))
                .max()
                .orElse(-1)
            + 1;
  }

  private static DoubleUnaryOperator scale(TdmsObject owner, int index, int depth) {
    String kind = owner.text("NI_Scale[" + index + "]_Scale_Type");
    if (kind.isEmpty()) {
      return raw -> raw;
    }
    String prefix = "NI_Scale[" + index + "]_" + kind + "_";
    if (depth > MOST_SCALES) {
      throw new IllegalArgumentException("circular");
    }
    double source = owner.number(prefix + "Input_Source");
    DoubleUnaryOperator input = source >= 0 ? scale(owner, (int) source, depth + 1) : raw -> raw;
    return input.andThen(
        switch (kind) {
          case "AdvancedAPI" -> value -> value;
          case "Linear" ->
              new PolynomialFunction(
                      new double[] {
                        owner.number(prefix + "Y_Intercept"), owner.number(prefix + "Slope")
                      })
                  ::value;
          case "Polynomial" -> new PolynomialFunction(list(owner, prefix + "Coefficients"))::value;
          default -> throw new IllegalArgumentException(kind);
        });
  }

  private static double[] list(TdmsObject owner, String name) {
    double size = owner.number(name + "_Size");
    return IntStream.range(0, size >= 1 && size <= MOST_TERMS ? (int) size : 4)
        .mapToDouble(i -> owner.number(name + "[" + i + "]"))
        .toArray();
  }
}
