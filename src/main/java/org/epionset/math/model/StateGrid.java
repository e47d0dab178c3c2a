package org.epionset.math.model;

import java.util.Arrays;
import java.util.TreeSet;

/** The states at which a table is solved. Between them, values are interpolated. */
public final class StateGrid {
  private static final StateGrid SINGLE = new StateGrid(new double[] {0});
  private final double[] states;

  private StateGrid(double[] states) {
    this.states = states;
  }

  public static StateGrid of(double... ascending) {
    return ascending.length == 1 ? SINGLE : new StateGrid(ascending.clone());
  }

  public int size() {
    return states.length;
  }

  public double state(int index) {
    return states[index];
  }

  /** The state's place on the grid, as a fractional index. States beyond it take its end. */
  public double position(double state) {
    int last = states.length - 1;
    if (last == 0 || !(state > states[0])) {
      return 0;
    }
    if (state >= states[last]) {
      return last;
    }
    int found = Arrays.binarySearch(states, state);
    int below = -found - 2;
    return found >= 0
        ? found
        : below + (state - states[below]) / (states[below + 1] - states[below]);
  }

  /** The value at a state, from the row of one value per grid state that starts at the offset. */
  public double interpolate(float[] values, int offset, double state) {
    double position = position(state);
    int below = (int) position;
    double value = values[offset + below];
    return position == below
        ? value
        : value + (position - below) * (values[offset + below + 1] - value);
  }

  /** The start, and states from lowest to highest evenly spaced in log(state + shift). */
  static double[] geometric(
      double lowest, double highest, double shift, int intervals, double start, boolean whole) {
    TreeSet<Double> states = new TreeSet<>();
    states.add(start);
    double step = Math.log((highest + shift) / (lowest + shift)) / intervals;
    for (int i = 0; i <= intervals; i++) {
      double state = Math.max(0, (lowest + shift) * Math.exp(i * step) - shift);
      state = whole ? Math.rint(state) : state;
      // A state next to the start would add work and no accuracy.
      if (i == 0 || Math.abs(Math.log((state + shift) / (start + shift))) > step / 3) {
        states.add(state);
      }
    }
    return states.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
