package org.epionset.engine.watch.streak;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Fact;
import org.epionset.engine.plugin.FactSheet;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.plugin.WatchWords;
import org.epionset.engine.plugin.YearRoundSettings;
import org.epionset.engine.plugin.YearRoundType;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.view.PeriodState;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Packer;
import org.epionset.engine.series.RunningState;
import org.epionset.engine.settings.Spec;

/** A watch that exists in the tests alone: three weeks running that each beat the week before. */
public final class StreakType extends YearRoundType<StreakType.Streak> {
  private static final EventKind STREAK = new EventKind("STREAK");
  private static final EventKind STREAK_END = new EventKind("STREAK_END");
  private static final Fact WEEKS = Fact.number("streakWeeks");

  /** The last count, and how many weeks running have risen. */
  public static final class Streak implements RunningState {
    Count last;
    int weeks;

    @Override
    public int version() {
      return 1;
    }

    @Override
    public void pack(Packer fields) {
      last = fields.of(last);
      weeks = fields.of(weeks);
    }
  }

  private record Seen(Count count, double expected, double statistic, double boundary)
      implements Assessment {}

  private record StreakWatch(double boundary) implements Watch<Streak> {
    @Override
    public Streak start() {
      return new Streak();
    }

    @Override
    public void step(Streak state, Count count, Consumer<Finding> findings) {
      boolean before = isInSignal(state);
      state.weeks = state.last != null && count.cases() > state.last.cases() ? state.weeks + 1 : 0;
      state.last = count;
      if (before != isInSignal(state)) {
        findings.accept(new Finding(before ? STREAK_END : STREAK, assess(state), Double.NaN));
      }
    }

    @Override
    public Assessment assess(Streak state) {
      return state.last == null ? null : new Seen(state.last, Double.NaN, state.weeks, boundary);
    }

    @Override
    public boolean isInSignal(Streak state) {
      return state.weeks >= boundary;
    }
  }

  @Override
  public String name() {
    return "streak";
  }

  @Override
  public List<EventKind> kinds() {
    return List.of(STREAK, STREAK_END);
  }

  @Override
  public WatchWords words() {
    return new WatchWords(
        "a streak",
        new Attention("climbing", "Climbing", "in a streak", "Counts climb in ", false),
        "Do the counts climb?",
        "",
        "Expected",
        "",
        "");
  }

  @Override
  public YearRoundSettings settings(Spec given, boolean on, boolean mayBeIncomplete) {
    return new YearRoundSettings(
        on, given.section(name()).field("alpha", 0.125).probability(), Map.of());
  }

  /** A week beats the one before it about half of the time. */
  @Override
  public float[] solve(double alpha) {
    return new float[] {Math.round(Math.log(alpha) / Math.log(0.5))};
  }

  @Override
  public Watch<Streak> watch(float[] boundary, Map<String, Double> limits) {
    return new StreakWatch(boundary[0]);
  }

  @Override
  public Streak newState() {
    return new Streak();
  }

  @Override
  public List<Fact> eventFacts() {
    return List.of(WEEKS);
  }

  @Override
  public List<Fact> statusFacts() {
    return List.of(Fact.text(name()));
  }

  @Override
  public void describe(Finding finding, FactSheet event) {
    event.put(WEEKS.name(), finding.assessment().statistic());
  }

  @Override
  protected void describe(Assessment seen, Status status) {
    status.put(name(), look(seen).name());
  }

  @Override
  public String sentence(Finding finding) {
    return finding.kind() == STREAK ? "The counts keep climbing." : "They have stopped climbing.";
  }

  @Override
  public PeriodState look(Assessment seen) {
    return seen.statistic() >= seen.boundary() ? PeriodState.IN_SIGNAL : PeriodState.QUIET;
  }

  @Override
  public Scorecard score(List<SeriesView> series, BacktestRequest request) {
    return null;
  }
}
