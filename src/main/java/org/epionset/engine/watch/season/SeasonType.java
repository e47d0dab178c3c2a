package org.epionset.engine.watch.season;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Fact;
import org.epionset.engine.plugin.FactSheet;
import org.epionset.engine.plugin.Facts;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.WatchWords;
import org.epionset.engine.plugin.plan.Planner;
import org.epionset.engine.plugin.plan.SeriesPlans;
import org.epionset.engine.plugin.plan.Table;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.RunningState;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.season.score.SeasonBacktest;
import org.jspecify.annotations.Nullable;

/** The season watch: has this season's epidemic level been reached? */
public final class SeasonType implements WatchType {
  public static final SeasonType INSTANCE = new SeasonType();
  public static final EventKind ONSET = new EventKind("ONSET");
  public static final EventKind INTENSITY =
      new EventKind(
          "INTENSITY", Stream.of(Intensity.values()).map(Intensity::name).toArray(String[]::new));
  public static final EventKind END = new EventKind("END");

  private static final List<EventKind> KINDS = List.of(ONSET, INTENSITY, END);
  private static final WatchWords WORDS =
      new WatchWords(
          "an epidemic",
          new Attention(
              "epidemic", "Epidemic", "in an epidemic", "An epidemic has begun in ", true),
          "Has this season’s epidemic level been reached?",
          "An onset (ONSET) says that this season’s epidemic level has been reached. Act on it with"
              + " the measures that you tie to the epidemic season.",
          "Expected without an epidemic",
          "It starts afresh after each onset and end.",
          "An onset needs a count of at least the minimum number of cases, and an end needs enough"
              + " low weeks outside the New Year holidays.");

  private SeasonType() {}

  @Override
  public String name() {
    return "season";
  }

  @Override
  public List<EventKind> kinds() {
    return KINDS;
  }

  @Override
  public WatchWords words() {
    return WORDS;
  }

  @Override
  public List<String> settingKeys() {
    return List.of("model", "rule", "fit");
  }

  /** Where the watch is off, the series' season is "none", and nothing else needs to know. */
  @Override
  public SeasonSettings settings(Spec given, boolean on, boolean mayBeIncomplete) {
    return SeasonSettings.read(given, mayBeIncomplete);
  }

  @Override
  public boolean judgesSeasons() {
    return true;
  }

  @Override
  public Planner planner() {
    return new SeasonPlanner();
  }

  @Override
  public YearPlan read(Table table) {
    return YearPlan.read(table);
  }

  /** It runs even without a plan, since its seasons say when reports are due. */
  @Override
  public PlannedWatch open(SeriesPlans plans) {
    SeasonSchedule schedule = SeasonSchedule.of(plans.settings().choice(), plans.stored());
    return new PlannedWatch(
        this,
        new SeasonWatch(schedule, plans.counting().absent()),
        schedule.fingerprint(),
        PlannedWatch.ALWAYS);
  }

  @Override
  public SeasonState newState() {
    return new SeasonState();
  }

  /** The alarm record has a field for each of its figures. */
  @Override
  public List<Fact> eventFacts() {
    return List.of();
  }

  /** So has the status record. */
  @Override
  public List<Fact> statusFacts() {
    return List.of();
  }

  @Override
  public void describe(Finding finding, FactSheet event) {
    SeasonFacts.ofEvent((SeasonAssessment) finding.assessment(), event);
  }

  @Override
  public void describe(
      @Nullable PlannedWatch planned, @Nullable RunningState state, Status status) {
    if (planned != null && planned.watch() instanceof SeasonWatch watch) {
      SeasonFacts.ofStatus(
          watch.schedule(), state instanceof SeasonState own ? watch.assess(own) : null, status);
    }
  }

  @Override
  public String sentence(Finding finding) {
    return SeasonFacts.sentence(finding);
  }

  @Override
  public @Nullable String sentence(Facts status) {
    return switch (String.valueOf(status.get("state"))) {
      case "UNCALIBRATED" -> "It has no table for this season.";
      case "AFTER" -> "This season’s epidemic is over.";
      default -> null;
    };
  }

  @Override
  public boolean hasPlan(Facts status) {
    return status.get("table") != null;
  }

  @Override
  public boolean hasLapsed(LocalDate opened, int season, Facts status) {
    return SeasonFacts.hasClosed(opened, season, status);
  }

  @Override
  public Curve curve(SeriesView series) {
    return SeasonCurve.of(series);
  }

  @Override
  public Map<String, Object> method(Collection<SeriesSettings> settings) {
    return Map.of(
        "promises",
        settings.stream()
            .map(each -> RuleAim.of(SeasonSettings.of(each).rule()))
            .distinct()
            .toList());
  }

  @Override
  public Scorecard score(List<SeriesView> series, BacktestRequest request) {
    return new SeasonBacktest(request, series).run();
  }
}
