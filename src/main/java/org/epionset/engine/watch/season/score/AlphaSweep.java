package org.epionset.engine.watch.season.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.Count;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.engine.watch.season.SeasonDetector;
import org.epionset.engine.watch.season.SeasonPlan;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.epionset.math.rule.quickest.Quickest;

/**
 * The season watch's findings on one series, as it is set and at other alphas. The boundary falls
 * as alpha grows. So where a smaller and a larger alpha find the same in a season, those between
 * them do too, and need no solving.
 */
final class AlphaSweep {
  private final SeasonWatch watch;
  private final List<Count> judged;
  private final PlanSolver solver;
  private final List<Finding> own;
  private final Map<Season, NavigableMap<Double, List<Finding>>> bySeason = new HashMap<>();

  /** The alphas ascend. They are tried only if the series' rule has one. */
  AlphaSweep(SeriesView series, PlanSolver solver, List<Double> alphas) {
    this.solver = solver;
    watch = SeasonWatch.of(series.plan());
    judged = series.plan().judged(series.counts());
    own = watch.walk(judged);
    List<PlannedSeason> seasons = watch.schedule().seasons();
    if (!alphas.isEmpty()
        && seasons.stream().allMatch(planned -> planned.plan().rule() instanceof Quickest)) {
      for (PlannedSeason planned : seasons) {
        if (!Double.isNaN(rule(planned).alpha())) {
          known(planned.season()).put(rule(planned).alpha(), asSet(planned.season()));
        }
      }
      add(List.of(alphas.get(0), alphas.get(alphas.size() - 1)));
      add(alphas);
    }
  }

  List<Finding> asSet(Season season) {
    return within(season, own);
  }

  /** The season's findings by alpha. */
  NavigableMap<Double, List<Finding>> known(Season season) {
    return bySeason.computeIfAbsent(season, key -> new TreeMap<>());
  }

  private void add(List<Double> alphas) {
    for (double alpha : alphas) {
      List<PlannedSeason> solved = new ArrayList<>();
      for (PlannedSeason planned : watch.schedule().seasons()) {
        if (!infer(known(planned.season()), alpha)) {
          solved.add(at(alpha, planned));
        }
      }
      if (!solved.isEmpty()) {
        List<Finding> all = watch.with(solved).walk(judged);
        solved.forEach(
            planned -> known(planned.season()).put(alpha, within(planned.season(), all)));
      }
    }
  }

  /**
   * Fills in the findings at this alpha if its nearest neighbours agree, and says whether they do.
   */
  private static boolean infer(NavigableMap<Double, List<Finding>> known, double alpha) {
    Map.Entry<Double, List<Finding>> below = known.floorEntry(alpha);
    Map.Entry<Double, List<Finding>> above = known.ceilingEntry(alpha);
    if (below == null
        || above == null
        || !claims(below.getValue()).equals(claims(above.getValue()))) {
      return false;
    }
    known.put(alpha, below.getValue());
    return true;
  }

  private PlannedSeason at(double alpha, PlannedSeason planned) {
    SeasonPlan plan = planned.plan().withRule(rule(planned).withAlpha(alpha));
    return new PlannedSeason(
        planned.season(), planned.hash(), new SeasonDetector(solver.solve(plan)));
  }

  private static Quickest rule(PlannedSeason planned) {
    return (Quickest) planned.plan().rule();
  }

  private static List<Map.Entry<EventKind, Period>> claims(List<Finding> findings) {
    return findings.stream().map(finding -> Map.entry(finding.kind(), finding.period())).toList();
  }

  private static List<Finding> within(Season season, List<Finding> findings) {
    return findings.stream()
        .filter(
            finding ->
                finding.assessment() instanceof SeasonAssessment seen
                    && seen.planned().season().equals(season))
        .toList();
  }
}
