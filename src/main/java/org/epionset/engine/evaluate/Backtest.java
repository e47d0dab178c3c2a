package org.epionset.engine.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epionset.AllCores;
import org.epionset.engine.calibration.CalibrationNotes;
import org.epionset.engine.calibration.CalibrationOptions;
import org.epionset.engine.calibration.SeriesCalibration;
import org.epionset.engine.calibration.SeriesSettings;
import org.epionset.engine.evaluate.BacktestResult.Method;
import org.epionset.engine.evaluate.BacktestResult.Score;
import org.epionset.engine.evaluate.BacktestResult.ScoredSeason;
import org.epionset.engine.evaluate.Reference.Epidemic;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.season.NominalModel;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.SeasonDetector;
import org.epionset.engine.watch.season.SeasonPlan;
import org.epionset.engine.watch.season.SolvedPlan;
import org.epionset.math.calendar.Season;
import org.epionset.math.model.Evidence;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.quickest.Quickest;
import org.epionset.math.simulation.ThresholdRule.Statistic;

/** Scores series on their past seasons beside the rivals, and adds the scores of their waves. */
public final class Backtest {
  static final String DETECTOR = "epionset";
  static final List<Method> SWEEP =
      Stream.of(0.01, 0.02, 0.05, 0.1, 0.2).map(each -> new Method(DETECTOR, each)).toList();

  private static final Method MEM = new Method("mem", Double.NaN);

  /** One series' part of the result. */
  private record ScoredSeries(List<ScoredSeason> seasons, List<String> warnings) {}

  private final CalibrationOptions options;
  private final Reference reference;
  private final Scoring scoring;
  private final double alpha;
  private final Method detector;
  private final List<Method> sweep;
  private final List<Double> otherAlphas;
  private final PlanSolver solver = new PlanSolver();
  private final Rivals rivals;

  public Backtest(CalibrationOptions options, Reference reference, int toleranceWeeks) {
    this.options = options;
    this.reference = reference;
    scoring = new Scoring(toleranceWeeks);
    Rule rule = options.settings().shared().season().rule();
    detector =
        new Method(DETECTOR, rule instanceof Quickest quickest ? quickest.alpha() : Double.NaN);
    alpha = Double.isNaN(detector.alpha()) ? Quickest.DEFAULT_ALPHA : detector.alpha();
    rivals = new Rivals(alpha);
    sweep = rule instanceof Quickest ? SWEEP : List.of();
    otherAlphas = sweep.stream().filter(each -> !each.equals(detector)).map(Method::alpha).toList();
  }

  /**
   * Scores both watches, on all cores.
   *
   * @param warnings those that are known already
   * @param progress called after each series, from any thread
   */
  public BacktestResult run(List<JudgedSeries> judged, List<String> warnings, Runnable progress) {
    WaveBacktest waves = new WaveBacktest(options);
    List<ScoredSeries> all =
        AllCores.map(
            judged,
            series -> {
              ScoredSeries scored = score(series);
              progress.run();
              return scored;
            });
    return result(
        all,
        warnings,
        WaveBacktest.result(
            judged.parallelStream().map(waves::score).flatMap(Optional::stream).toList()));
  }

  /** Scores the seasons that have a plan, but for those excluded from the fit. */
  private ScoredSeries score(JudgedSeries judged) {
    SeriesCalibration calibration = judged.calibration();
    AlphaSweep findings = new AlphaSweep(judged, solver, otherAlphas);
    SeriesCounts counts = calibration.counts();
    SeriesSettings settings = options.settings().of(counts.series());
    List<Integer> excluded = settings.season().excludedSeasons();
    String name = counts.series().label();
    Surprises surprises = new Surprises();
    List<ScoredSeason> scored = new ArrayList<>();
    calibration
        .seasons()
        .forEach(
            (season, solved) -> {
              SeasonValues values = counts.in(season);
              Epidemic epidemic =
                  excluded.contains(season.year()) || values.observed() == 0
                      ? null
                      : reference.of(counts.series(), values);
              if (epidemic != null) {
                List<SeasonValues> earlier =
                    counts
                        .seasons(settings.choice().calendar().withWindowOf(season))
                        .before(season.year())
                        .seasons()
                        .stream()
                        .filter(past -> !excluded.contains(past.season().year()))
                        .toList();
                scored.add(
                    new ScoredSeason(
                        counts.series(),
                        season,
                        epidemic.onset(),
                        epidemic.end(),
                        scores(values, earlier, epidemic, solved, findings, surprises)));
              }
            });
    int latest = scored.isEmpty() ? 0 : scored.get(scored.size() - 1).season().year();
    List<String> warnings = new ArrayList<>();
    calibration.notes().stream()
        .filter(note -> note.kind() == CalibrationNotes.Kind.WARNING && note.season() == latest)
        .forEach(note -> warnings.add(name + ", season " + latest + ": " + note.text()));
    List<CalibrationNotes.Note> refusals =
        calibration.notes().stream().filter(CalibrationNotes.Note::refused).toList();
    if (!refusals.isEmpty()) {
      warnings.add(
          name
              + " is not scored in seasons "
              + refusals.stream().map(CalibrationNotes.Note::season).toList()
              + ": "
              + refusals.get(refusals.size() - 1).text());
    }
    if (surprises.tooMany()) {
      warnings.add(name + ": " + surprises.warning());
    }
    return new ScoredSeries(scored, warnings);
  }

  private BacktestResult result(List<ScoredSeries> all, List<String> warnings, WaveResult waves) {
    List<ScoredSeason> seasons = all.stream().flatMap(series -> series.seasons().stream()).toList();
    List<Method> methods = new ArrayList<>(List.of(detector, MEM));
    Rivals.STATISTICS.forEach(statistic -> methods.add(new Method(statistic.label(), alpha)));
    return new BacktestResult(
        reference.description(),
        scoring.toleranceWeeks(),
        seasons,
        methods.stream().map(each -> scoring.tally(seasons, each, each.equals(detector))).toList(),
        sweep.stream().map(each -> scoring.tally(seasons, each, true)).toList(),
        Stream.concat(warnings.stream(), all.stream().flatMap(series -> series.warnings().stream()))
            .toList(),
        waves);
  }

  private Map<Method, Score> scores(
      SeasonValues values,
      List<SeasonValues> earlier,
      Epidemic epidemic,
      SolvedPlan solved,
      AlphaSweep findings,
      Surprises surprises) {
    Season season = values.season();
    SeasonPlan plan = solved.plan();
    Map<Method, Score> scores = new LinkedHashMap<>();
    scores.put(detector, score(season, epidemic, findings.asSet(season)));
    scores.put(
        MEM,
        scoring.judge(
            season, epidemic, MemThreshold.firstAlarm(values, MemThreshold.of(earlier)), -1));
    // These need one likelihood ratio, which a model with several candidates does not have.
    if (plan.model().isOnePair()) {
      Evidence[] evidence = new SeasonDetector(solved).evidence(values);
      for (Statistic statistic : Rivals.STATISTICS) {
        int alarm = rivals.firstAlarm(statistic, NominalModel.of(plan), season.horizon(), evidence);
        scores.put(
            new Method(statistic.label(), alpha), scoring.judge(season, epidemic, alarm, -1));
      }
      surprises.add(values, epidemic, evidence);
    }
    for (Method method : sweep) {
      List<Finding> found = findings.known(season).get(method.alpha());
      if (found != null) {
        scores.putIfAbsent(method, score(season, epidemic, found));
      }
    }
    return scores;
  }

  private Score score(Season season, Epidemic epidemic, List<Finding> findings) {
    int alarm = findings.isEmpty() ? -1 : season.indexOf(findings.get(0).period());
    int end =
        findings.stream()
            .filter(finding -> finding.kind() == EventKind.END)
            .mapToInt(finding -> season.indexOf(finding.period()))
            .max()
            .orElse(-1);
    return scoring.judge(season, epidemic, alarm, end);
  }
}
