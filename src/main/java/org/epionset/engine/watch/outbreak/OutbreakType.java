package org.epionset.engine.watch.outbreak;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Fact;
import org.epionset.engine.plugin.FactSheet;
import org.epionset.engine.plugin.Facts;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.WatchWords;
import org.epionset.engine.plugin.YearRoundSettings;
import org.epionset.engine.plugin.YearRoundType;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.PeriodState;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.outbreak.score.OutbreakBacktest;
import org.jspecify.annotations.Nullable;

/** The outbreak watch: are there more cases than this series has at this time of year? */
public final class OutbreakType extends YearRoundType<OutbreakState> {
  public static final OutbreakType INSTANCE = new OutbreakType();
  public static final EventKind OUTBREAK = new EventKind("OUTBREAK");
  public static final EventKind OUTBREAK_END = new EventKind("OUTBREAK_END");

  private static final List<EventKind> KINDS = List.of(OUTBREAK, OUTBREAK_END);
  private static final String MINIMUM_CASES = "minimumCases";
  private static final String ALARM_AT = "alarmAt";
  private static final WatchWords WORDS =
      new WatchWords(
          "an outbreak",
          new Attention(
              "outbreak", "Outbreak", "in an outbreak", "More cases than expected in ", false),
          "Are there more cases than expected here, at this time of year?",
          "An outbreak alarm (OUTBREAK) says that there are more cases than expected. Act on it by"
              + " checking the reports, and then looking for what the cases have in common.",
          "Expected",
          "It rests during an outbreak (shaded), and starts afresh after its end.",
          "An outbreak needs the minimum number of cases, and a latest count above the expected"
              + " one.");

  private OutbreakType() {}

  @Override
  public String name() {
    return "outbreak";
  }

  @Override
  public List<EventKind> kinds() {
    return KINDS;
  }

  @Override
  public boolean findsWhatIsLocal() {
    return true;
  }

  /** Outbreaks are short, so one that is further off than this is another one. */
  @Override
  public int furthestMoveDays() {
    return 14;
  }

  @Override
  public WatchWords words() {
    return WORDS;
  }

  @Override
  public YearRoundSettings settings(Spec given, boolean on, boolean mayBeIncomplete) {
    Spec own = given.section(name()).only("alpha", ALARM_AT);
    double minimum = given.section("fit").field(MINIMUM_CASES, 3).nonNegative();
    return new YearRoundSettings(
        on,
        RuleSpecs.alpha(own.field("alpha", OutbreakBoundary.DEFAULT_ALPHA)),
        own.has(ALARM_AT)
            ? Map.of(MINIMUM_CASES, minimum, ALARM_AT, own.field(ALARM_AT).positive())
            : Map.of(MINIMUM_CASES, minimum));
  }

  @Override
  public float[] solve(double alpha) {
    return OutbreakBoundary.solve(alpha).values();
  }

  @Override
  public OutbreakWatch watch(float[] boundary, Map<String, Double> limits) {
    Double stated = limits.get(ALARM_AT);
    return new OutbreakWatch(
        OutbreakBoundary.open(boundary),
        limits.getOrDefault(MINIMUM_CASES, 0.0),
        stated == null ? OptionalDouble.empty() : OptionalDouble.of(stated));
  }

  @Override
  public OutbreakState newState() {
    return new OutbreakState();
  }

  @Override
  public List<Fact> eventFacts() {
    return OutbreakFacts.OF_EVENTS;
  }

  @Override
  public List<Fact> statusFacts() {
    return OutbreakFacts.OF_STATUSES;
  }

  @Override
  public void describe(Finding finding, FactSheet event) {
    event.put("rule", name());
    OutbreakFacts.ofEvent(finding, event);
  }

  @Override
  protected void describe(Assessment seen, Status status) {
    OutbreakFacts.ofStatus((OutbreakAssessment) seen, status);
  }

  @Override
  public String sentence(Finding finding) {
    return OutbreakSentences.of(finding);
  }

  @Override
  public @Nullable String sentence(Facts status) {
    return OutbreakPhase.OUTBREAK.name().equals(status.get(name()))
        ? "An earlier outbreak is still on."
        : super.sentence(status);
  }

  @Override
  public PeriodState look(Assessment seen) {
    return switch (((OutbreakAssessment) seen).phase()) {
      case LEARNING -> PeriodState.LEARNING;
      case QUIET -> PeriodState.QUIET;
      case OUTBREAK -> PeriodState.IN_SIGNAL;
    };
  }

  /** A count that is too incomplete to judge can still be high enough for an OUTBREAK. */
  @Override
  public boolean hasJudged(OutbreakState state, Count count) {
    return !count.isMissing() || state.raisedDay == count.period().lastEpochDay();
  }

  @Override
  public @Nullable String remark(OutbreakState state, Count count) {
    if (count.isAdjustedFor(Adjustment.Reason.BACKLOG)) {
      return "It makes up for the periods before it, so the cases that those lacked were expected"
          + " too.";
    }
    return count.isMissing() && hasJudged(state, count)
        ? "It is incomplete, and was high even so, at "
            + Explanation.figure(count.knownCases())
            + "."
        : super.remark(state, count);
  }

  @Override
  public Scorecard score(List<SeriesView> series, BacktestRequest request) {
    return new OutbreakBacktest(request).run(series);
  }
}
