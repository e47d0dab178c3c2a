package org.epionset.math.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.math.model.Model;
import org.epionset.math.rule.quickest.Prior;
import org.epionset.math.simulation.ThresholdRule.Statistic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuietSeasonsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: negative-binomial, before: 100, during: 160, size: 20}",
        "{type: negative-binomial, before: 8, during: 14, size: 20, persistence: 0.3}"
      })
  void aThresholdFromTheLatticeHoldsAlphaOnSimulatedCounts(String spec) {
    Model model = Model.of(ModelSpecs.read(SpecText.fromYaml(spec)));
    Prior prior = Prior.of(20, List.of(), 0);
    double[][] quiet = QuietSeasons.draw(model, 20_000, 19, 1);
    ThresholdRule rule =
        ThresholdRule.calibrate(
            Statistic.CUSUM, prior, 0.05, quiet.length, season -> quiet[season]);

    RandomGenerator random = new MersenneTwister(2);
    double falseAlarm =
        IntStream.range(0, 20_000)
            .map(season -> rule.firstAlarm(SimulatedCounts.season(model, 19, 19, random)))
            .mapToDouble(step -> step == 20 ? 0 : prior.tail(step))
            .average()
            .orElseThrow();
    assertThat(falseAlarm).isCloseTo(0.05, within(0.006));
  }
}
