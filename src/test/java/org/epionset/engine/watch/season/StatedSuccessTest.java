package org.epionset.engine.watch.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.series.Count;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.model.Law;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Effort;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seasons drawn from a rule's prior, run through the detector, give what its table states. */
class StatedSuccessTest {
  private static final int SEASONS = 20_000;

  // Under the priors below, one season in 100,000 is not over by then.
  private static final int PERIODS = 90;
  private static final Season SEASON = new Season(2024, PeriodUnit.ISO_WEEK, 19_996, PERIODS);
  private static final int NONE = PERIODS + 1;

  private final RandomGenerator random = new MersenneTwister(5);
  private SeasonWatch watch;
  private Map<String, Double> stated;
  private Model model;

  static Stream<String> models() {
    return Stream.of(
        """
        {type: chain, before: [[0.8, 0.2, 0], [0.6, 0.3, 0.1], [0.5, 0.5, 0]],
         during: [[0.2, 0.5, 0.3], [0.1, 0.4, 0.5], [0, 0.3, 0.7]],
         after: [[0.9, 0.1, 0], [0.9, 0, 0.1], [1, 0, 0]]}\
        """,
        "{type: negative-binomial, before: 8, during: 30, after: 4, size: 8, persistence: 0.3}",
        "{type: log-normal, before: 100, during: 200, after: 60, sigma: 0.3}",
        "{type: binomial, population: 3000, before: 0.005, during: 0.012, after: 0.003}");
  }

  static Stream<String> modelsWithCandidates() {
    return Stream.of(
        """
        {type: negative-binomial, size: 10, beforeCandidates: [8, 12, 16],
         duringCandidates: [25, 35, 50, 80]}\
        """,
        """
        {type: gaussian, population: 1000000, beforeCandidates: [1.0e-4, 1.05e-4, 1.1e-4],
         duringCandidates: [1.2e-4, 1.25e-4, 1.3e-4, 1.4e-4]}\
        """);
  }

  @ParameterizedTest
  @MethodSource("models")
  void quickest(String modelText) {
    open(modelText, "{type: quickest, horizon: 25, alpha: 0.1}");
    SummaryStatistics falseAlarms = new SummaryStatistics();
    SummaryStatistics delays = new SummaryStatistics();
    for (int season = 0; season < SEASONS; season++) {
      int lastQuiet = random.nextInt(26);
      int alarm = firstAlarm(24, step -> step <= lastQuiet ? model.before() : model.during());
      falseAlarms.addValue(alarm < lastQuiet ? 1 : 0);
      delays.addValue(Math.max(0, Math.min(alarm, 25) - lastQuiet));
    }
    assertStated("falseAlarmProbability", falseAlarms);
    assertStated("meanDelay", delays);
  }

  @ParameterizedTest
  @MethodSource("models")
  void window(String modelText) {
    open(modelText, "{type: window, horizon: 91, pi: 0.1, p: 0.85, late: 2, early: 1}");
    assertSuccess(
        () -> {
          int onset = wait(0.1, 0.85);
          int alarm = firstAlarm(PERIODS, step -> step < onset ? model.before() : model.during());
          return alarm - 2 <= onset && onset <= alarm + 1 ? 1 : 0;
        });
  }

  @ParameterizedTest
  @MethodSource("models")
  void between(String modelText) {
    open(modelText, "{type: between, horizon: 91, pi: 0.1, p1: 0.85, rho: 0.1, p2: 0.7}");
    assertSuccess(
        () -> {
          int onset = wait(0.1, 0.85);
          int end = onset + wait(0.1, 0.7);
          int alarm = firstAlarm(PERIODS, threePhases(onset, end));
          return onset <= alarm && alarm < end ? 1 : 0;
        });
  }

  @ParameterizedTest
  @MethodSource("models")
  void both(String modelText) {
    open(modelText, "{type: both, horizon: 91, pi: 0.05, p1: 0.8, rho: 0.4, p2: 0.6}");
    assertSuccess(
        () -> {
          int onset = wait(0.05, 0.8);
          int end = onset + wait(0.4, 0.6);
          Map<EventKind, Integer> events = run(PERIODS, threePhases(onset, end), SeasonType.END);
          return events.equals(Map.of(SeasonType.ONSET, onset, SeasonType.END, end)) ? 1 : 0;
        });
  }

  @ParameterizedTest
  @MethodSource("modelsWithCandidates")
  void uncertain(String modelText) {
    open(modelText, "{type: uncertain, horizon: 91, pi: 0.05, p: 0.85, precision: 3}");
    assertSuccess(
        () -> {
          Law before = model.laws().get(random.nextInt(3));
          Law during = model.laws().get(3 + random.nextInt(4));
          int onset = 1 + wait(0.05, 0.85);
          int alarm = firstAlarm(PERIODS, step -> step < onset ? before : during);
          return Math.abs(alarm - onset) <= 3 ? 1 : 0;
        });
  }

  private void open(String modelText, String rule) {
    Spec spec = SpecText.fromYaml("{model: " + modelText + ", rule: " + rule + "}");
    SeasonPlan plan =
        SeasonPlan.given(
            spec.section("rule").field("horizon").integer(2, 400) - 1,
            ModelSpecs.read(spec.section("model")),
            RuleSpecs.read(spec.section("rule")),
            0);
    SolvedPlan stored = new PlanSolver().solve(plan, Effort.COARSE);
    watch = SeasonWatch.of(SEASON, stored);
    stated = stored.figures();
    model = Model.of(ModelSpecs.read(spec.section("model")));
  }

  private int wait(double atom, double p) {
    int steps = 0;
    for (boolean waiting = random.nextDouble() >= atom; waiting; steps++) {
      waiting = random.nextDouble() < p;
    }
    return steps;
  }

  private IntFunction<Law> threePhases(int onset, int end) {
    List<Law> laws = model.laws();
    return step -> laws.get(step < onset ? 0 : step < end ? 1 : 2);
  }

  private int firstAlarm(int periods, IntFunction<Law> lawAt) {
    return run(periods, lawAt, SeasonType.ONSET).getOrDefault(SeasonType.ONSET, NONE);
  }

  /** The step of each kind's first event, until one of the last kind. */
  private Map<EventKind, Integer> run(int periods, IntFunction<Law> lawAt, EventKind last) {
    Map<EventKind, Integer> events = new HashMap<>();
    SeasonState memory = watch.start();
    double state = model.start();
    for (int index = 0; index < periods && !events.containsKey(last); index++) {
      double count = lawAt.apply(index + 1).sample(state, 1, random);
      state = model.family().next(state, count, 1);
      int step = index + 1;
      watch.step(
          memory,
          new Count(SEASON.period(index), count, Double.NaN),
          found -> events.putIfAbsent(found.kind(), step));
    }
    return events;
  }

  private void assertSuccess(DoubleSupplier season) {
    SummaryStatistics successes = new SummaryStatistics();
    for (int i = 0; i < SEASONS; i++) {
      successes.addValue(season.getAsDouble());
    }
    assertStated("successProbability", successes);
  }

  private void assertStated(String figure, SummaryStatistics measured) {
    double error =
        Math.hypot(
            measured.getStandardDeviation() / Math.sqrt(SEASONS),
            stated.getOrDefault("standardError", 0.0));
    assertThat(measured.getMean())
        .as(figure)
        .isCloseTo(Objects.requireNonNull(stated.get(figure)), within(3.5 * error));
  }
}
