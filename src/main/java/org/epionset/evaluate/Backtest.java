package org.epionset.evaluate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.epionset.BadInputException;
import org.epionset.calendar.Season;
import org.epionset.evaluate.BacktestResult.Method;
import org.epionset.evaluate.BacktestResult.Outcome;
import org.epionset.evaluate.BacktestResult.Replay;
import org.epionset.evaluate.Reference.Epidemic;
import org.epionset.evaluate.ThresholdRule.Statistic;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesHistory;
import org.epionset.fit.Fit;
import org.epionset.fit.FitOptions;
import org.epionset.fit.Pool;
import org.epionset.fit.PoolSample;
import org.epionset.model.Evidence;
import org.epionset.monitor.Detector;
import org.epionset.monitor.EventKind;
import org.epionset.monitor.Finding;
import org.epionset.monitor.NominalModel;
import org.epionset.monitor.SeasonTable;
import org.epionset.monitor.TableSolver;
import org.epionset.rule.quickest.Quickest;
import org.epionset.spec.Spec;

/** Replays past seasons, each fitted on earlier ones as the calibration job would fit it. */
public final class Backtest {
  private static final String DETECTOR = "epionset";
  private static final Method MEM = new Method("mem", Double.NaN);
  private static final List<Double> SWEEP = List.of(0.01, 0.02, 0.05, 0.1, 0.2);

  private final FitOptions options;
  private final Reference reference;
  private final Scoring scoring;
  private final double alpha;
  private final Method detector;
  private final List<Method> sweep;
  private final TableSolver solver = new TableSolver();
  private final Rivals rivals;
  private final Map<String, PoolSample> samples = new HashMap<>();
  private final Map<String, Pool> pools = new HashMap<>();
  private final List<Replay> replays = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Backtest(FitOptions options, Reference reference, int toleranceWeeks) {
    this.options = options;
    this.reference = reference;
    scoring = new Scoring(toleranceWeeks);
    Spec rule = options.sharedRule();
    alpha = rule.field("alpha", Quickest.DEFAULT_ALPHA).number();
    rivals = new Rivals(alpha);
    detector = new Method(DETECTOR, isQuickest(rule) && !rule.has("lambda") ? alpha : Double.NaN);
    sweep =
        isQuickest(rule)
            ? SWEEP.stream().map(each -> new Method(DETECTOR, each)).toList()
            : List.of();
  }

  /**
   * Scores the seasons from the given year on, but for those excluded from the fit.
   *
   * @param seriesDone called after each series, to show progress
   */
  public static BacktestResult run(
      List<SeriesHistory> histories,
      FitOptions options,
      int fromSeason,
      Reference reference,
      int toleranceWeeks,
      Runnable seriesDone) {
    Backtest backtest = new Backtest(options, reference, toleranceWeeks);
    histories.forEach(history -> backtest.sample(history).add(history));
    for (SeriesHistory history : histories) {
      backtest.replay(history, fromSeason);
      seriesDone.run();
    }
    return backtest.result();
  }

  private PoolSample sample(SeriesHistory history) {
    return samples.computeIfAbsent(PoolSample.groupOf(history), group -> new PoolSample());
  }

  private void replay(SeriesHistory history, int fromSeason) {
    String name = history.series().label();
    Surprises surprises = new Surprises();
    String refusal = "";
    Set<Integer> refused = new TreeSet<>();
    List<String> latest = List.of();
    for (SeasonValues values : history.seasons()) {
      int year = values.season().year();
      Epidemic epidemic = reference.of(history.series(), values);
      if (year < fromSeason || epidemic == null || options.excludedSeasons().contains(year)) {
        continue;
      }
      Pool pool =
          pools.computeIfAbsent(
              PoolSample.groupOf(history) + " " + year,
              key -> Pool.learn(sample(history).before(year), options));
      Fit fit;
      try {
        fit = Fit.of(history, values.season(), pool, options);
      } catch (BadInputException e) {
        // A feed's first two seasons are only there to be fitted on.
        if (pool.established() > 0 || history.before(year).seasons().size() >= 2) {
          refused.add(year);
          refusal = String.valueOf(e.getMessage());
        }
        continue;
      }
      latest =
          fit.warnings().stream().map(text -> name + ", season " + year + ": " + text).toList();
      replays.add(replay(history, values, epidemic, fit, surprises));
    }
    warnings.addAll(latest);
    if (!refused.isEmpty()) {
      warnings.add(name + " is not scored in seasons " + refused + ": " + refusal);
    }
    if (surprises.tooMany()) {
      warnings.add(name + ": " + surprises.warning());
    }
  }

  private Replay replay(
      SeriesHistory history, SeasonValues values, Epidemic epidemic, Fit fit, Surprises surprises) {
    Season season = values.season();
    Spec spec = fit.spec();
    SeasonTable table = SeasonTable.open(solver.solve(spec, fit.effort()));
    Map<Method, Outcome> outcomes = new LinkedHashMap<>();
    outcomes.put(detector, detect(table, values, epidemic));

    List<SeasonValues> earlier = new ArrayList<>(history.before(season.year()).seasons());
    earlier.removeIf(past -> options.excludedSeasons().contains(past.season().year()));
    outcomes.put(
        MEM,
        scoring.judge(
            season, epidemic, MemThreshold.firstAlarm(values, MemThreshold.of(earlier)), -1));

    // These need one likelihood ratio, which a model with several candidates does not have.
    if (spec.section("model").has("before") && spec.section("model").has("during")) {
      Evidence[] evidence = Detector.evidence(table, values);
      for (Statistic statistic : Rivals.STATISTICS) {
        int alarm = rivals.firstAlarm(statistic, NominalModel.of(spec), season.horizon(), evidence);
        outcomes.put(
            new Method(statistic.label(), alpha), scoring.judge(season, epidemic, alarm, -1));
      }
      surprises.add(values, epidemic, evidence);
    }
    if (isQuickest(spec.section("rule"))) {
      for (Method method : sweep) {
        Spec rule = spec.section("rule").without("lambda").with("alpha", method.alpha());
        outcomes.computeIfAbsent(
            method,
            key ->
                detect(
                    SeasonTable.open(solver.solve(spec.with("rule", rule), fit.effort())),
                    values,
                    epidemic));
      }
    }
    return new Replay(
        history.series(),
        season,
        epidemic.onset(),
        epidemic.end(),
        Collections.unmodifiableMap(outcomes));
  }

  private Outcome detect(SeasonTable table, SeasonValues values, Epidemic epidemic) {
    List<Finding> findings = new ArrayList<>();
    double[] state = Detector.start(table);
    for (int i = 0; i < values.size(); i++) {
      Detector.step(table, state, i, values.cases(i), values.denominator(i), findings::add);
    }
    int alarm = findings.isEmpty() ? -1 : findings.get(0).assessment().index();
    int end =
        findings.stream()
            .filter(finding -> finding.kind() == EventKind.END)
            .mapToInt(finding -> finding.assessment().index())
            .max()
            .orElse(-1);
    return scoring.judge(values.season(), epidemic, alarm, end);
  }

  private BacktestResult result() {
    List<Method> methods = new ArrayList<>(List.of(detector, MEM));
    for (Statistic statistic : Rivals.STATISTICS) {
      methods.add(new Method(statistic.label(), alpha));
    }
    return new BacktestResult(
        reference.description(),
        scoring.toleranceWeeks(),
        List.copyOf(replays),
        methods.stream().map(each -> scoring.tally(replays, each, each.equals(detector))).toList(),
        sweep.stream().map(each -> scoring.tally(replays, each, true)).toList(),
        List.copyOf(warnings));
  }

  private static boolean isQuickest(Spec rule) {
    return rule.field("type", "quickest").text().equals("quickest");
  }
}
