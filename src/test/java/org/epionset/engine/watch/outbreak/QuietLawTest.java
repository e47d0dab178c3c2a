package org.epionset.engine.watch.outbreak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuietLawTest {
  private static final double KNOWN = 1e9;

  @ParameterizedTest
  @CsvSource({
    "0.02, 1.1, 1",
    "0.02, 1.5, 3",
    "0.5, 1.25, 4",
    "2, 5, 25",
    "5, 2, 1",
    "5, 2, 5",
    "5, 2, 18",
    "1000, 101, 2300"
  })
  void theScoreHasTheMidTailOfTheNegativeBinomial(double mean, double dispersion, int cases) {
    double size = mean / (dispersion - 1);
    double atLeast = Beta.regularizedBeta(1 - 1 / dispersion, cases, size);
    double above = Beta.regularizedBeta(1 - 1 / dispersion, cases + 1, size);
    double exact = -new NormalDistribution().inverseCumulativeProbability((atLeast + above) / 2);
    assertThat(new QuietLaw(mean, dispersion, 0, KNOWN).score(cases))
        .isCloseTo(exact, within(0.15));
  }

  @Test
  void aHugeCountIsNormal() {
    assertThat(new QuietLaw(1e12, 4, 0, KNOWN).score(1e12 + 6e6)).isCloseTo(3, within(1e-3));
  }

  @Test
  void fewWeeksGiveStudentsTail() {
    // With 10 degrees of freedom, 4.144 is the point of 0.001, which is 3.090 in the normal law.
    assertThat(new QuietLaw(1e12, 4, 0, 10).score(1e12 + 4.144 * 2e6))
        .isCloseTo(3.09, within(0.02));
  }
}
