package org.epionset.engine.plugin;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.PlanContent;
import org.epionset.engine.plugin.plan.Planner;
import org.epionset.engine.plugin.plan.SeriesPlans;
import org.epionset.engine.plugin.plan.SharedPlan;
import org.epionset.engine.plugin.plan.Table;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.PeriodState;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.plugin.view.TimeLine;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.RunningState;
import org.jspecify.annotations.Nullable;

/**
 * The descriptor of a watch that needs neither a season nor a fit. It has one plan for all series,
 * with a solved boundary for each alpha in use, and it is drawn on one time line.
 */
public abstract class YearRoundType<S extends RunningState> implements WatchType {
  /** The value of the status fact that bears the watch's name, where the watch does not run. */
  private static final String UNWATCHED = "UNWATCHED";

  /** The boundary that keeps to this chance of a false alarm in a year. */
  public abstract float[] solve(double alpha);

  /** The watch under a solved boundary and the limits of its settings. */
  public abstract Watch<S> watch(float[] boundary, Map<String, Double> limits);

  /** Adds the watch's phase under the watch's name, and its other facts. */
  protected abstract void describe(Assessment seen, Status status);

  /** How a period that the watch has judged is drawn. */
  public abstract PeriodState look(Assessment seen);

  /** Whether the watch could judge the count that it has just taken. */
  public boolean hasJudged(S state, Count count) {
    return !count.isMissing();
  }

  /** What a reader should know about how the watch took this count, if anything. */
  public @Nullable String remark(S state, Count count) {
    return count.adjustment() == null ? null : Explanation.of(count, count.adjustment());
  }

  @Override
  public boolean judgesSeasons() {
    return false;
  }

  @Override
  public List<String> settingKeys() {
    return List.of(name());
  }

  @Override
  public Planner planner() {
    return new Planner() {
      @Override
      public PlanContent shared(
          CalibrationOptions options, @Nullable PlanContent deployed, WatchStart now) {
        return SharedPlan.solve(
            YearRoundType.this,
            options.settings().map(settings -> (YearRoundSettings) settings.of(YearRoundType.this)),
            deployed instanceof SharedPlan old ? old.start().keptAt(now) : now);
      }
    };
  }

  @Override
  public SharedPlan read(Table table) {
    return SharedPlan.read(this, table);
  }

  @Override
  public @Nullable PlannedWatch open(SeriesPlans plans) {
    return plans.stored().isEmpty() || !((YearRoundSettings) plans.settings().of(this)).on()
        ? null
        : ((SharedPlan) plans.stored().get(0).content().get())
            .of(plans.series(), plans.firstReportedAt());
  }

  @Override
  public void describe(
      @Nullable PlannedWatch planned, @Nullable RunningState state, Status status) {
    status.put(name(), UNWATCHED);
    Assessment seen = planned == null || state == null ? null : planned.untyped().assess(state);
    if (seen != null) {
      status.putCount(seen.count());
      describe(seen, status);
      if (Double.isNaN(seen.count().reportedCases())) {
        status.show(Status.State.NO_DATA);
      }
      if (look(seen) == PeriodState.IN_SIGNAL) {
        status.gauges().add(words().attention().gauge());
      }
    }
  }

  @Override
  public @Nullable String sentence(Facts status) {
    return PeriodState.LEARNING.name().equals(status.get(name()))
        ? "The " + name() + " watch has too few weeks to judge it yet."
        : null;
  }

  /** A status that was written before this watch existed lacks its fact. */
  @Override
  public boolean hasPlan(Facts status) {
    return !Objects.requireNonNullElse(status.get(name()), UNWATCHED).equals(UNWATCHED);
  }

  /** A watch that was switched off raises no event to end its signal. */
  @Override
  public boolean hasLapsed(LocalDate opened, int season, Facts status) {
    return !hasPlan(status)
        && status.get("lastReport") instanceof LocalDate last
        && last.isAfter(opened);
  }

  @Override
  public Curve curve(SeriesView series) {
    return TimeLine.of(this, series);
  }

  @Override
  public Map<String, Object> method(Collection<SeriesSettings> settings) {
    return Map.of(
        "alphas",
        settings.stream()
            .map(each -> each.of(this).alpha())
            .distinct()
            .sorted()
            .map(Wording::decimal)
            .collect(Collectors.joining(" or ")));
  }
}
