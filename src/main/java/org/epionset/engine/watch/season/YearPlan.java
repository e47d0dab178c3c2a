package org.epionset.engine.watch.season;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.epionset.engine.plugin.plan.PlanContent;
import org.epionset.engine.plugin.plan.Table;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.series.Count;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/** One year's plan of one series: a solved season, or word that it has no season that year. */
public final class YearPlan implements PlanContent {
  public static final YearPlan NO_SEASON = new YearPlan(null);

  private static final int VERSION = 2;
  private static final Spec SEASONLESS = Spec.EMPTY.with("season", "none");

  private final @Nullable SolvedPlan solved;
  private volatile @Nullable SeasonDetector detector;

  public YearPlan(@Nullable SolvedPlan solved) {
    this.solved = solved;
  }

  static YearPlan read(Table table) {
    table.requireVersionUpTo(VERSION, "the table");
    return table.spec().equals(SEASONLESS)
        ? NO_SEASON
        : new YearPlan(
            new SolvedPlan(PlanSpecs.read(table.spec()), table.values(), table.figures()));
  }

  public SolvedPlan solved() {
    return Objects.requireNonNull(solved);
  }

  /** It is made when it is first needed, since a calibration needs none. */
  SeasonDetector detector() {
    SeasonDetector made = detector;
    if (made == null) {
      made = new SeasonDetector(solved());
      detector = made;
    }
    return made;
  }

  @Override
  public boolean isSeasonless() {
    return solved == null;
  }

  @Override
  public Table table() {
    return solved == null
        ? new Table(VERSION, SEASONLESS, List.of(), Map.of())
        : new Table(VERSION, PlanSpecs.write(solved.plan()), solved.values(), solved.figures());
  }

  @Override
  public List<String> changesFrom(@Nullable PlanContent old) {
    if (solved == null) {
      return List.of(old == null ? "marked as having no season" : "season watch ended");
    } else if (!(old instanceof YearPlan before) || before.solved == null) {
      return List.of("new table");
    } else {
      List<String> changes =
          PlanContent.differences(inWords(before.solved.plan()), inWords(solved.plan()));
      return changes.isEmpty() ? List.of("fitted anew") : changes;
    }
  }

  /** A table too short for its season would otherwise fail the monitor, again on every restart. */
  @Override
  public void check(Season season) {
    if (solved != null) {
      SeasonWatch.of(season, solved)
          .walk(List.of(new Count(season.period(season.periods() - 1), Double.NaN, Double.NaN)));
    }
  }

  private static Map<String, Object> inWords(SeasonPlan plan) {
    Map<String, Object> words = new TreeMap<>(RuleSpecs.write(plan.rule()).toTree());
    words.keySet().retainAll(List.of("alpha", "lambda"));
    words.put("rule", plan.rule().name());
    words.put("model", plan.isFitted() ? "fitted" : "given");
    words.put("minimum cases", Explanation.figure(plan.minimumCases()));
    return words;
  }
}
