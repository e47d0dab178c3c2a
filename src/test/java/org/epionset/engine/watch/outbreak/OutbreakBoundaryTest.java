package org.epionset.engine.watch.outbreak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.epionset.BadInputException;
import org.junit.jupiter.api.Test;

class OutbreakBoundaryTest {
  @Test
  void fallsWithAlphaOverItsWholeRangeAndOpensAgain() {
    float last = Float.MAX_VALUE;
    for (double alpha : new double[] {1e-6, 1e-3, 0.05, 0.5, 0.99}) {
      float[] values = OutbreakBoundary.solve(alpha).values();
      assertThat(values[0]).isLessThan(last).isLessThan(values[1]);
      assertThat(OutbreakBoundary.open(values).values()).isEqualTo(values);
      last = values[0];
    }
  }

  @Test
  void refusesWhatIsNoAlphaOrNoBoundary() {
    for (double alpha : new double[] {0, 1, Double.NaN}) {
      assertThatThrownBy(() -> OutbreakBoundary.solve(alpha)).isInstanceOf(BadInputException.class);
    }
    for (float[] values : new float[][] {{}, {1, 0}, {1, Float.NaN}}) {
      assertThatThrownBy(() -> OutbreakBoundary.open(values)).isInstanceOf(BadInputException.class);
    }
  }
}
