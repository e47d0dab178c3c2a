package org.epionset.math.model;

import java.io.Serializable;
import java.util.List;

/** A kind of Markov model: what its regimes have in common. */
public interface Family extends Serializable {
  Law law(Regime regime);

  double start(Law before);

  double next(double state, double count, double exposure);

  /** The count as the laws should see it; NaN if the model cannot produce it. */
  default double usable(double state, double count, double exposure, Law before) {
    return count;
  }

  /** The exposure of a period with this denominator (NaN for none); NaN if it cannot be judged. */
  default double exposure(double denominator) {
    return 1;
  }

  /** The exposure that tables are solved at. */
  default double nominalExposure() {
    return 1;
  }

  /** Whether observations are numbers of cases, so that a minimum count makes sense. */
  default boolean countsCases() {
    return true;
  }

  /** The grid of states, ascending. It holds the start, and spans what these steps can reach. */
  double[] states(List<Law> laws, double start, int steps, int cellsPerSpread);

  /** The possible next counts from the state, as cells with a probability under each law. */
  Quadrature quadrature(List<Law> laws, double state, int cellsPerSpread);
}
