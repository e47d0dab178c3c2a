package org.epionset.engine.watch.season.score;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.KnownDates;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.watch.season.NominalModel;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonPlan;
import org.epionset.engine.watch.season.SeasonSettings;
import org.epionset.engine.watch.season.SeasonType;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.engine.watch.season.score.Reference.Epidemic;
import org.epionset.engine.watch.season.score.SeasonScorecard.Score;
import org.epionset.engine.watch.season.score.SeasonScorecard.ScoredSeason;
import org.epionset.math.calendar.Season;
import org.epionset.math.model.Evidence;
import org.epionset.math.rule.Rule;
import org.epionset.math.rule.quickest.Quickest;
import org.epionset.math.simulation.ThresholdRule.Statistic;

/** Scores series on their past seasons, beside the rivals. */
public final class SeasonBacktest {
  private static final Method MEM = new Method("mem", Double.NaN);

  /** One series' part of the result. */
  private record ScoredSeries(List<ScoredSeason> seasons, List<String> warnings) {}

  private final BacktestRequest request;
  private final List<SeriesView> feed;
  private final List<String> unusedDates = new ArrayList<>();
  private final Reference reference;
  private final Scoring scoring;
  private final double alpha;
  private final Method detector;
  private final List<Method> sweep;
  private final List<Double> otherAlphas;
  private final PlanSolver solver = new PlanSolver();
  private final Rivals rivals;

  public SeasonBacktest(BacktestRequest request, List<SeriesView> feed) {
    this.request = request;
    this.feed = feed;
    KnownDates known = request.known().get(SeasonType.ONSET.name());
    reference =
        known == null ? Reference.retrospective() : Reference.given(known, feed, unusedDates::add);
    scoring = new Scoring(request.toleranceWeeks());
    Rule rule = SeasonSettings.of(request.options().settings().shared()).rule();
    detector =
        new Method(Method.OURS, rule instanceof Quickest quickest ? quickest.alpha() : Double.NaN);
    alpha = Double.isNaN(detector.alpha()) ? Quickest.DEFAULT_ALPHA : detector.alpha();
    rivals = new Rivals(alpha);
    sweep = rule instanceof Quickest ? Method.SWEEP : List.of();
    otherAlphas = sweep.stream().filter(each -> !each.equals(detector)).map(Method::alpha).toList();
  }

  /** Scores the seasons that have a plan, but for those excluded from the fit. */
  private ScoredSeries score(SeriesView series) {
    AlphaSweep findings = new AlphaSweep(series, solver, otherAlphas);
    SeriesCounts counts = series.counts();
    SeriesSettings settings = series.settings();
    List<Integer> excluded = SeasonSettings.of(settings).excludedSeasons();
    String name = counts.series().label();
    Surprises surprises = new Surprises();
    List<ScoredSeason> scored = new ArrayList<>();
    for (PlannedSeason planned : SeasonWatch.of(series.plan()).schedule().seasons()) {
      Season season = planned.season();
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
                scores(values, earlier, epidemic, planned, findings, surprises)));
      }
    }
    int latest = scored.isEmpty() ? 0 : scored.get(scored.size() - 1).season().year();
    List<String> warnings = new ArrayList<>();
    series.notes().stream()
        .filter(note -> note.kind() == CalibrationNotes.Kind.WARNING && note.season() == latest)
        .forEach(note -> warnings.add(name + ", season " + latest + ": " + note.text()));
    List<CalibrationNotes.Note> refusals =
        series.notes().stream().filter(CalibrationNotes.Note::refused).toList();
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

  public SeasonScorecard run() {
    List<ScoredSeries> all = request.scoreEach(feed, this::score);
    List<ScoredSeason> seasons = all.stream().flatMap(series -> series.seasons().stream()).toList();
    List<Method> methods = new ArrayList<>(List.of(detector, MEM));
    Rivals.STATISTICS.forEach(statistic -> methods.add(new Method(statistic.label(), alpha)));
    return new SeasonScorecard(
        reference.description(),
        scoring.toleranceWeeks(),
        seasons,
        methods.stream().map(each -> scoring.tally(seasons, each, each.equals(detector))).toList(),
        sweep.stream().map(each -> scoring.tally(seasons, each, true)).toList(),
        Stream.concat(
                unusedDates.stream(), all.stream().flatMap(series -> series.warnings().stream()))
            .toList());
  }

  private Map<Method, Score> scores(
      SeasonValues values,
      List<SeasonValues> earlier,
      Epidemic epidemic,
      PlannedSeason planned,
      AlphaSweep findings,
      Surprises surprises) {
    Season season = values.season();
    SeasonPlan plan = planned.plan();
    Map<Method, Score> scores = new LinkedHashMap<>();
    scores.put(detector, score(season, epidemic, findings.asSet(season)));
    scores.put(
        MEM,
        scoring.judge(
            season, epidemic, MemThreshold.firstAlarm(values, MemThreshold.of(earlier)), -1));
    // These need one likelihood ratio, which a model with several candidates does not have.
    if (plan.model().isOnePair()) {
      Evidence[] evidence = planned.detector().evidence(values);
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
            .filter(finding -> finding.kind() == SeasonType.END)
            .mapToInt(finding -> season.indexOf(finding.period()))
            .max()
            .orElse(-1);
    return scoring.judge(season, epidemic, alarm, end);
  }
}
