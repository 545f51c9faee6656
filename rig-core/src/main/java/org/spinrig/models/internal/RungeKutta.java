package org.spinrig.models.internal;

/** Classical fourth-order steps that allocate nothing, for a plant that takes millions of them. */
public final class RungeKutta {
  private final Derivative derivative;
  private final double[] state;
  private final double[] trial;
  private final double[][] slopes;

  /** Fills in the slope of a state, at a time ahead of the step's start. */
  public interface Derivative {
    void at(double ahead, double[] state, double[] slope);
  }

  public RungeKutta(int size, Derivative derivative) {
    this.derivative = derivative;
    state = new double[size];
    trial = new double[size];
    slopes = new double[4][size];
  }

  /** The live array, all zero at the start. */
  public double[] state() {
    return state;
  }

  public void advance(double step) {
    for (int stage = 0; stage < 4; stage++) {
      double ahead = stage == 0 ? 0 : stage == 3 ? step : step / 2;
      for (int i = 0; i < state.length; i++) {
        trial[i] = stage == 0 ? state[i] : state[i] + ahead * slopes[stage - 1][i];
      }
      derivative.at(ahead, trial, slopes[stage]);
    }
    for (int i = 0; i < state.length; i++) {
      state[i] += step / 6 * (slopes[0][i] + 2 * slopes[1][i] + 2 * slopes[2][i] + slopes[3][i]);
    }
  }
}
