package org.epionset.math.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.ModelSpecs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every law against Commons Math's densities and the textbook moments. */
class LawContractTest {
  /** The moments are those of the law during the epidemic, from the start state. */
  record Case(
      String spec,
      double before,
      double during,
      DoubleBinaryOperator logDensity,
      double count,
      double mean,
      double variance) {
    Model model() {
      return Model.of(
          ModelSpecs.read(
              SpecText.fromYaml("{before: " + before + ", during: " + during + ", " + spec + "}")));
    }
  }

  static Stream<Case> laws() {
    return Stream.of(
        binomial(1, 0.2, 0.6, 1),
        binomial(40, 0.1, 0.3, 9),
        binomial(1_000_000_000, 1e-3, 1.002e-3, 1_001_500),
        new Case(
            "type: gaussian, population: 10000",
            0.01,
            0.02,
            (theta, y) ->
                new NormalDistribution(1e4 * theta, Math.sqrt(1e4 * theta * (1 - theta)))
                    .logDensity(y),
            150.5,
            200,
            196),
        new Case(
            "type: negative-binomial, size: 2", 0.3, 3, (mean, y) -> pascal(2, mean, y), 4, 3, 7.5),
        new Case(
            "type: negative-binomial, size: 10, denominator: 50000",
            0.02,
            0.04,
            (rate, y) -> pascal(10, 5e4 * rate, y),
            1500,
            2000,
            402_000),
        new Case(
            "type: negative-binomial, size: 5, persistence: 0.25",
            20,
            40,
            (level, y) -> pascal(5, 0.75 * level + 5, y),
            33,
            35,
            280),
        new Case(
            "type: log-normal, sigma: 0.3",
            100,
            150,
            (median, y) -> new LogNormalDistribution(Math.log(median), 0.3).logDensity(y),
            131.7,
            150 * Math.exp(0.045),
            22_500 * Math.exp(0.09) * Math.expm1(0.09)));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void theLikelihoodRatioIsThatOfTheDensities(Case law) {
    Model model = law.model();
    double expected =
        law.logDensity().applyAsDouble(law.during(), law.count())
            - law.logDensity().applyAsDouble(law.before(), law.count());
    assertThat(
            Math.log(
                model
                    .evidence(model.start(), law.count(), model.family().nominalExposure())
                    .ratio(1, 0)))
        .isCloseTo(expected, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void theQuadratureHasTheLawsMoments(Case law) {
    Model model = law.model();
    Quadrature quadrature = model.family().quadrature(model.laws(), model.start(), 16);
    double mean = 0;
    double variance = 0;
    for (int k = 0; k < quadrature.counts.length; k++) {
      mean += quadrature.probabilities[1][k] * quadrature.counts[k];
      variance += quadrature.probabilities[1][k] * Math.pow(quadrature.counts[k] - law.mean(), 2);
    }
    assertThat(mean).isCloseTo(law.mean(), within(1e-3 * Math.sqrt(law.variance())));
    assertThat(variance).isCloseTo(law.variance(), within(2e-3 * law.variance()));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void samplesHaveTheLawsMoments(Case law) {
    Model model = law.model();
    RandomGenerator random = new Well19937c(1);
    SummaryStatistics draws = new SummaryStatistics();
    for (int i = 0; i < 40_000; i++) {
      draws.addValue(
          model.during().sample(model.start(), model.family().nominalExposure(), random));
    }
    assertThat(draws.getMean())
        .isCloseTo(law.mean(), within(4 * Math.sqrt(law.variance() / draws.getN())));
    assertThat(draws.getVariance()).isCloseTo(law.variance(), within(0.05 * law.variance()));
  }

  @Test
  void aMissingCountOrDenominatorSaysNothingAndCannotAlarm() {
    Model model =
        Model.of(
            ModelSpecs.read(
                SpecText.fromYaml(
                    "{type: negative-binomial, before: 0.01, during: 0.02, size: 9, denominator:"
                        + " 1000}")));
    for (Evidence evidence :
        new Evidence[] {
          model.evidence(0.01, Double.NaN, 1000),
          model.evidence(0.01, 50, model.family().exposure(Double.NaN))
        }) {
      assertThat(evidence.ratio(1, 0)).isOne();
      assertThat(evidence.mayAlarm()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: poisson} | model.type must be one of binomial, chain",
        "{type: binomial, population: 0, before: 0.1, during: 0.2} | model.population must be a"
            + " whole number",
        "{type: binomial, population: 9, before: 1.5, during: 0.2} | model.before must be a number"
            + " above 0 and below 1",
        "{type: log-normal, before: 1, during: 2, sigma: 1, size: 3} | unknown key 'model.size'",
        "{type: chain, before: [[0.5, 0.4], [0, 1]], during: [[1, 0], [0, 1]]} | model.before[0]"
            + " must add up to 1"
      })
  void anImpossibleModelIsRefusedByItsField(String model, String message) {
    assertThatThrownBy(
            () -> Model.of(ModelSpecs.read(SpecText.fromYaml("model: " + model).section("model"))))
        .hasMessageContaining(message);
  }

  private static Case binomial(int population, double before, double during, double count) {
    return new Case(
        "type: binomial, population: " + population,
        before,
        during,
        (theta, y) -> new BinomialDistribution(population, theta).logProbability((int) y),
        count,
        population * during,
        population * during * (1 - during));
  }

  private static double pascal(int size, double mean, double count) {
    return new PascalDistribution(size, size / (size + mean)).logProbability((int) count);
  }
}
