package org.epionset.math.rule.window;

import java.util.Arrays;
import java.util.List;
import org.epionset.BadInputException;
import org.epionset.math.model.StateGrid;
import org.epionset.math.rule.TableValues;

/**
 * The stored table: the number of strategies at each state, then each strategy's chances under the
 * lasting {@link Hypotheses}, state by state.
 */
final class WaitingValue {
  // Where stopping and waiting differ by more than this share, a rough value decides as well.
  private static final double CLOSE = 0.05;

  // Waiting until the window's last step never lowers the chance of success, so the strict optimum
  // would delay a plain alarm. An alarm is not put off to gain less than this share.
  private static final double NOT_WORTH_WAITING = 1e-4;

  private final StateGrid grid;
  private final float[] body;
  private final int width;

  // Where each state's strategies begin in the body, and where the last end.
  private final int[] offsets;

  private WaitingValue(StateGrid grid, float[] body, int width) {
    this.grid = grid;
    this.body = body;
    this.width = width;
    offsets = new int[grid.size() + 1];
    offsets[0] = grid.size();
    for (int state = 0; state < grid.size(); state++) {
      if (state >= body.length || !(body[state] >= 1 && body[state] <= body.length)) {
        throw misfit();
      }
      offsets[state + 1] = offsets[state] + width * (int) body[state];
    }
    if (offsets[grid.size()] != body.length) {
      throw misfit();
    }
  }

  static WaitingValue open(Hypotheses hypotheses, float[] values) {
    TableValues stored = TableValues.unpack(values);
    return new WaitingValue(stored.grid(), stored.body(), hypotheses.lasting());
  }

  /** Keeps only the strategies that set the value of waiting for a sample near the boundary. */
  static WaitingValue keep(
      Hypotheses hypotheses,
      StateGrid grid,
      Strategies all,
      List<Sample> samples,
      double tolerance) {
    int width = hypotheses.lasting();
    Strategies kept = new Strategies(hypotheses, grid.size());
    for (int state = 0; state < grid.size(); state++) {
      copyBest(all, new Sample(state, hypotheses.prior(true)), kept, width);
    }
    // The largest errors come first, since mending those mends many of the small.
    for (double allowed : new double[] {4 * tolerance, tolerance}) {
      for (Sample sample : samples) {
        double stop = hypotheses.success(sample.weights);
        double rough = kept.value(sample.state, sample.weights);
        if (rough < stop * (1 + CLOSE)) {
          double value = all.value(sample.state, sample.weights);
          if (value > stop * (1 - CLOSE) && value - rough > allowed * value) {
            copyBest(all, sample, kept, width);
          }
        }
      }
    }
    int size = grid.size();
    float[] body = new float[size];
    for (int state = 0; state < grid.size(); state++) {
      body[state] = kept.count(state);
      body = Arrays.copyOf(body, size + kept.count(state) * width);
      for (int i = 0; size < body.length; i++) {
        body[size++] = (float) kept.chance(state, i / width, i % width);
      }
    }
    return new WaitingValue(grid, body, width);
  }

  StateGrid grid() {
    return grid;
  }

  float[] values() {
    return TableValues.pack(grid, body);
  }

  /** The chance of success above which the alarm is raised. */
  double boundary(double state, double[] weights) {
    double position = grid.position(state);
    int below = (int) position;
    double value = best(below, weights);
    if (position > below) {
      value += (position - below) * (best(below + 1, weights) - value);
    }
    return value * (1 - NOT_WORTH_WAITING);
  }

  private double best(int state, double[] weights) {
    double best = 0;
    for (int strategy = offsets[state]; strategy < offsets[state + 1]; strategy += width) {
      double value = 0;
      for (int i = 0; i < width; i++) {
        value += body[strategy + i] * weights[i];
      }
      best = Math.max(best, value);
    }
    return best;
  }

  private static void copyBest(Strategies from, Sample sample, Strategies to, int width) {
    int best = from.best(sample.state, sample.weights);
    double[] chances = new double[width];
    Arrays.setAll(chances, i -> from.chance(sample.state, best, i));
    to.add(sample.state, chances);
  }

  private static BadInputException misfit() {
    return new BadInputException("the table's values do not fit its rule");
  }
}
