package org.epionset.math.rule.quickest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Law;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.Solution;
import org.epionset.math.rule.Specs;
import org.epionset.math.rule.ValueTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuickestTest {
  private static final String COUNTS =
      "{type: negative-binomial, before: 20, during: 40, size: 10}";

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void matchesTheBestOfAllStoppingRulesOnASmallChain(int seed) {
    Random random = new Random(seed);
    AllHistories chain = AllHistories.random(random, 2 + seed % 2, 7, seed % 3 == 0 ? 0.3 : 0);
    double lambda = 0.03 + 0.3 * random.nextDouble();
    Map<String, Double> figures =
        Specs.quickest(chain.rule().with("lambda", lambda))
            .solve(Model.of(ModelSpecs.read(chain.model())), Effort.FINE)
            .figures();
    AllHistories.Cost best = chain.best(lambda);
    assertThat(figures.get("falseAlarmProbability")).isCloseTo(best.falseAlarm(), within(1e-6));
    assertThat(figures.get("meanDelay")).isCloseTo(best.delay(), within(1e-6));
    assertThat(figures.get("quietSeasonAlarmProbability"))
        .isCloseTo(best.quietAlarm(), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 22, 23, 24})
  void alphaGivesTheLargestLambdaThatKeepsIt(int seed) {
    AllHistories chain = AllHistories.random(new Random(seed), 2, 7, 0);
    double safe = 1e-6;
    for (double step = 8; step > 1e-9; step /= 2) {
      safe += chain.best(safe + step).falseAlarm() <= 0.15 ? step : 0;
    }
    Map<String, Double> figures =
        Specs.quickest(chain.rule().with("alpha", 0.15))
            .solve(Model.of(ModelSpecs.read(chain.model())), Effort.FINE)
            .figures();
    assertThat(figures.get("falseAlarmProbability"))
        .isLessThanOrEqualTo(0.15)
        .isCloseTo(chain.best(safe).falseAlarm(), within(2e-4));
    assertThat(figures.get("meanDelay")).isCloseTo(chain.best(safe).delay(), within(2e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: binomial, population: 200, before: 0.02, during: 0.05} | 20 | 0.1193961",
        "{type: binomial, population: 1000000, before: 2.0e-5, during: 8.0e-5} | 33 | 0.0485326",
        "{type: gaussian, population: 1000000, before: 0.001, during: 0.00104} | 33 | 0.2585543",
        "{type: negative-binomial, before: 0.3, during: 3, size: 1.5} | 33 | 0.142379",
        "{type: log-normal, before: 100, during: 150, sigma: 0.3} | 33 | 0.240846"
      })
  void reachesTheRiskFoundOnAFineGrid(String model, int horizon, double risk) {
    Solution solution = solve(model, "{lambda: 0.05, horizon: " + horizon + "}", Effort.FINE);
    assertThat(solution.figures().get("risk")).isCloseTo(risk, within(5e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: binomial, population: 30, before: 0.02, during: 0.15} | FINE",
        "{type: binomial, population: 1000000000, before: 2.0e-8, during: 3.0e-8} | FINE",
        "{type: binomial, population: 5000, before: 0.02, during: 0.026} | FINE",
        "{type: gaussian, population: 1000000, before: 0.001, during: 0.00104} | FINE",
        "{type: negative-binomial, before: 0.02, during: 0.035, size: 15, denominator: 20000} |"
            + " COARSE",
        "{type: negative-binomial, before: 20, during: 50, size: 8, persistence: 0.4} | FINE",
        "{type: log-normal, before: 100, during: 170, sigma: 0.25, persistence: 0.3} | FINE",
        "{type: chain, before: [[0.8, 0.2], [0.6, 0.4]], during: [[0.3, 0.7], [0.2, 0.8]]} | FINE"
      })
  void statesTheFalseAlarmsAndDelayThatSimulationFinds(String spec, Effort effort) {
    int horizon = 20;
    Model model = Model.of(ModelSpecs.read(SpecText.fromYaml(spec)));
    Solution solution = solve(spec, "{alpha: 0.1, horizon: " + horizon + "}", effort);
    RandomGenerator random = new Well19937c(7);
    SummaryStatistics falseAlarms = new SummaryStatistics();
    SummaryStatistics delays = new SummaryStatistics();
    for (int season = 0; season < 20_000; season++) {
      int lastQuiet = random.nextInt(horizon + 1);
      int alarm = firstAlarm(model, solution.table(), horizon, lastQuiet, random);
      falseAlarms.addValue(alarm < lastQuiet ? 1 : 0);
      delays.addValue(Math.max(0, alarm - lastQuiet));
    }
    assertThat(solution.figures().get("falseAlarmProbability"))
        .isBetween(0.09, 0.1)
        .isCloseTo(falseAlarms.getMean(), within(4 * error(falseAlarms)));
    assertThat(solution.figures().get("meanDelay"))
        .isCloseTo(delays.getMean(), within(4 * error(delays)));
  }

  @Test
  void aMillionCasesLeaveTheStatisticFinite() {
    Model model = Model.of(ModelSpecs.read(SpecText.fromYaml(COUNTS)));
    ValueTable table = solve(COUNTS, "{horizon: 33}", Effort.COARSE).table();
    double[] statistic = new double[table.width()];
    table.start(statistic, 0);
    for (int step = 1; step < 33; step++) {
      assertThat(table.update(statistic, step, model.evidence(20, 1e6, 1))).isEqualTo(Signal.ONSET);
    }
    assertThat(table.read(statistic, 32, 20).statistic()).isFinite();
    assertThat(table.read(statistic, 32, 20).during()).isOne();
    assertThat(table.read(statistic, 32, 20).likeliestChange()).isOne();
  }

  @Test
  void aPriorThatCallsForAnAlarmAtOnceGetsItFromTheFirstCount() {
    Model model = Model.of(ModelSpecs.read(SpecText.fromYaml(COUNTS)));
    Solution solution =
        solve(COUNTS, "{horizon: 3, prior: [97, 1, 1, 1], lambda: 0.5}", Effort.FINE);
    assertThat(solution.figures().get("falseAlarmProbability")).isCloseTo(0.03, within(1e-12));
    double[] statistic = new double[solution.table().width()];
    solution.table().start(statistic, 0);
    assertThat(solution.table().update(statistic, 1, model.evidence(20, Double.NaN, 1)))
        .isEqualTo(Signal.NONE);
    assertThat(solution.table().update(statistic, 2, model.evidence(20, 0, 1)))
        .isEqualTo(Signal.ONSET);
  }

  @Test
  void solvingTwiceGivesTheSameTable() {
    assertThat(solve(COUNTS, "{horizon: 33}", Effort.FINE).table().values())
        .isEqualTo(solve(COUNTS, "{horizon: 33}", Effort.FINE).table().values());
  }

  private static Solution solve(String model, String rule, Effort effort) {
    return Specs.quickest(SpecText.fromYaml(rule))
        .solve(Model.of(ModelSpecs.read(SpecText.fromYaml(model))), effort);
  }

  private static int firstAlarm(
      Model model, ValueTable table, int horizon, int lastQuiet, RandomGenerator random) {
    double[] statistic = new double[table.width()];
    table.start(statistic, 0);
    double state = model.start();
    double exposure = model.family().nominalExposure();
    for (int step = 1; step < horizon; step++) {
      Law law = step > lastQuiet ? model.during() : model.before();
      Evidence evidence = model.evidence(state, law.sample(state, exposure, random), exposure);
      if (table.update(statistic, step, evidence) == Signal.ONSET) {
        return step;
      }
      state = evidence.state();
    }
    return horizon;
  }

  private static double error(SummaryStatistics values) {
    return values.getStandardDeviation() / Math.sqrt((double) values.getN());
  }
}
