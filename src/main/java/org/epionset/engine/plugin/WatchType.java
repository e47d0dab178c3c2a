package org.epionset.engine.plugin;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.epionset.engine.plugin.plan.PlanContent;
import org.epionset.engine.plugin.plan.Planner;
import org.epionset.engine.plugin.plan.SeriesPlans;
import org.epionset.engine.plugin.plan.Table;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.RunningState;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/**
 * The descriptor of one watch: all that the rest of the product knows of it. Everything else loops
 * over the list of these. A watch that needs no season extends {@link YearRoundType}.
 */
public interface WatchType {
  /** Its name in the settings, in stored state and in metrics. */
  String name();

  /** In the order in which the events of one period are listed. */
  List<EventKind> kinds();

  /** The kind of event that opens its signals. */
  default EventKind opening() {
    return kinds().get(0);
  }

  /** The kind of event that ends them. */
  default EventKind closing() {
    return kinds().get(kinds().size() - 1);
  }

  /** An opening event that a revision moves by at most so many days keeps its signal. */
  default int furthestMoveDays() {
    return 28;
  }

  WatchWords words();

  /** The keys of the settings that belong to this watch. */
  List<String> settingKeys();

  /**
   * Reads and checks what the settings say of one scope.
   *
   * @param mayBeIncomplete whether narrower scopes may supply what this one leaves out
   */
  WatchSettings settings(Spec given, boolean on, boolean mayBeIncomplete);

  /** Whether it judges by seasons. The plans that are stored for a season are then its own. */
  boolean judgesSeasons();

  /**
   * Whether it expects in a member what the rest of its area shares, and so finds what is local.
   */
  default boolean findsWhatIsLocal() {
    return false;
  }

  /** The key under which its other plans are stored. */
  default String planSlot() {
    return name();
  }

  /** A new planner, for one calibration or for a run of them. */
  Planner planner();

  /**
   * Reads a stored plan, of any version that was ever released.
   *
   * @throws BadInputException if the table cannot be used
   */
  PlanContent read(Table table);

  /** The watch of one series under its plans; null where it cannot run. */
  @Nullable PlannedWatch open(SeriesPlans plans);

  /** A state that has seen no count. It has its own stored form and version. */
  RunningState newState();

  /** The facts of its events that the alarm record has no field for. */
  List<Fact> eventFacts();

  /** The facts that it adds to a status and that the status record has no field for. */
  List<Fact> statusFacts();

  /** Adds what is particular to this watch, under the name of a record's field or of a fact. */
  void describe(Finding finding, FactSheet event);

  /** Adds its part of a series' status. Watch and state are null where it does not run. */
  void describe(@Nullable PlannedWatch planned, @Nullable RunningState state, Status status);

  /** The event in plain sentences. */
  String sentence(Finding finding);

  /** What a status says of this watch, where that is more than that it has no alarm. */
  @Nullable String sentence(Facts status);

  /** Whether a status shows that this watch has a plan for the series. */
  boolean hasPlan(Facts status);

  /** Whether a status shows that a signal is over although no event has ended it. */
  boolean hasLapsed(LocalDate opened, int season, Facts status);

  /** A series as this watch saw it, along the series' own axis. */
  Curve curve(SeriesView series);

  /** The values that its template method.mustache asks for, given each series' settings. */
  Map<String, Object> method(Collection<SeriesSettings> settings);

  /** How it and its rivals would have done in hindsight; null for a watch without a yardstick. */
  @Nullable Scorecard score(List<SeriesView> series, BacktestRequest request);
}
