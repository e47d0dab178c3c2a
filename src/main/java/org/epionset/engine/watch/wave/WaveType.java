package org.epionset.engine.watch.wave;

import java.util.List;
import java.util.Map;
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
import org.epionset.engine.series.Count;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.wave.score.WaveBacktest;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.rule.quickest.Quickest;
import org.jspecify.annotations.Nullable;

/** The wave watch: is a wave building, of any disease and at any time of year? */
public final class WaveType extends YearRoundType<WaveState> {
  public static final WaveType INSTANCE = new WaveType();
  public static final EventKind RISE = new EventKind("RISE");
  public static final EventKind FALL = new EventKind("FALL");

  private static final List<EventKind> KINDS = List.of(RISE, FALL);
  private static final String MINIMUM_CASES = "minimumCases";
  private static final Fact DOUBLING_DAYS = Fact.number("doublingDays");
  private static final WatchWords WORDS =
      new WatchWords(
          "a wave",
          new Attention("rising", "In a wave", "in a wave", "A wave is building in ", false),
          "Is a wave building, at any time of year?",
          "A rise (RISE) is the early warning: a wave is building, though it may stay small. Act on"
              + " it by checking the data and preparing.",
          "Baseline",
          "It rests during a wave (shaded), and starts afresh after its fall.",
          "A rise needs the minimum number of reported cases, and a week that is not small beside"
              + " recent waves.");

  private WaveType() {}

  @Override
  public String name() {
    return "wave";
  }

  @Override
  public List<EventKind> kinds() {
    return KINDS;
  }

  @Override
  public WatchWords words() {
    return WORDS;
  }

  /** Its alpha is that of the season's rule, unless it has one of its own. */
  @Override
  public YearRoundSettings settings(Spec given, boolean on, boolean mayBeIncomplete) {
    double shared = RuleSpecs.alpha(given.section("rule").field("alpha", Quickest.DEFAULT_ALPHA));
    return new YearRoundSettings(
        on,
        RuleSpecs.alpha(given.section(name()).only("alpha").field("alpha", shared)),
        Map.of(MINIMUM_CASES, given.section("fit").field(MINIMUM_CASES, 3).nonNegative()));
  }

  @Override
  public String planSlot() {
    return "waves";
  }

  @Override
  public float[] solve(double alpha) {
    return WaveBoundary.solve(alpha).values();
  }

  @Override
  public WaveWatch watch(float[] boundary, Map<String, Double> limits) {
    return new WaveWatch(WaveBoundary.open(boundary), limits.getOrDefault(MINIMUM_CASES, 0.0));
  }

  @Override
  public WaveState newState() {
    return new WaveState();
  }

  @Override
  public List<Fact> eventFacts() {
    return List.of(DOUBLING_DAYS);
  }

  @Override
  public List<Fact> statusFacts() {
    return List.of(
        Fact.text(name()),
        Fact.text("waveSince"),
        DOUBLING_DAYS,
        Fact.number("waveExpected"),
        Fact.number("waveStatistic"),
        Fact.number("waveBoundary"));
  }

  @Override
  public void describe(Finding finding, FactSheet event) {
    WaveAssessment seen = (WaveAssessment) finding.assessment();
    Period change = finding.kind() == RISE ? seen.since() : seen.peakPeriod();
    event.put("likeliestChange", change == null ? null : change.lastDay());
    event.put("rule", name());
    event.put(DOUBLING_DAYS.name(), finding.kind() == RISE ? seen.doublingDays() : Double.NaN);
  }

  @Override
  protected void describe(Assessment assessment, Status status) {
    WaveAssessment seen = (WaveAssessment) assessment;
    status.put(name(), seen.phase().name());
    status.put("waveSince", seen.since() == null ? null : seen.since().lastDay().toString());
    status.put(DOUBLING_DAYS.name(), seen.doublingDays());
    status.put("waveExpected", seen.expected());
    status.put("waveStatistic", seen.statistic());
    status.put("waveBoundary", seen.boundary());
  }

  @Override
  public String sentence(Finding finding) {
    WaveAssessment seen = (WaveAssessment) finding.assessment();
    String count = Explanation.count(seen.count()) + ".";
    Climb climb = seen.climb();
    if (finding.kind() == FALL) {
      Count highest = climb == null ? null : climb.highestReported();
      return "The wave has receded or levelled off. "
          + count
          + (highest == null
              ? ""
              : " The highest count since the alarm was "
                  + Explanation.figure(highest.cases())
                  + (isDaily(highest) ? ", on " : ", in ")
                  + highest.period().label()
                  + ".");
    }
    return "A wave is building. "
        + count
        + (climb == null || seen.since() == null ? "" : climbed(seen, climb, seen.since()));
  }

  /** It says what has happened, since a wave seldom keeps its pace. */
  private static String climbed(WaveAssessment seen, Climb climb, Period since) {
    String subject =
        isDaily(seen.count())
            ? " The last seven days average "
            : seen.count().cases() == seen.count().knownCases()
                ? " That is "
                : " As it was judged, that is ";
    return (Double.isNaN(climb.fold())
            ? " It has risen from next to nothing since " + since.label() + "."
            : subject
                + Explanation.figure(Math.rint(10 * climb.fold()) / 10)
                + " times the level of about "
                + Explanation.figure(seen.roseFrom())
                + " that it had before "
                + since.label()
                + ".")
        + (Double.isNaN(climb.fastest())
            ? ""
            : " Over the last four weeks it has doubled every "
                + (long) Math.floor(climb.fastest())
                + " to "
                + (long) Math.ceil(climb.slowest())
                + " days (95% interval), which is no forecast.");
  }

  private static boolean isDaily(Count count) {
    return count.period().unit() == PeriodUnit.DAY;
  }

  @Override
  public @Nullable String sentence(Facts status) {
    if (WavePhase.RISING.name().equals(status.get(name()))) {
      return "An earlier wave is still on.";
    }
    return WavePhase.RECEDING.name().equals(status.get(name()))
        ? "The last wave has receded."
        : super.sentence(status);
  }

  @Override
  public PeriodState look(Assessment seen) {
    return switch (((WaveAssessment) seen).phase()) {
      case LEARNING -> PeriodState.LEARNING;
      case QUIET -> PeriodState.QUIET;
      case RISING -> PeriodState.IN_SIGNAL;
      case RECEDING -> PeriodState.RECEDING;
    };
  }

  @Override
  public boolean hasJudged(WaveState state, Count count) {
    return !count.isMissing()
        && (state.phase == WavePhase.LEARNING
            || count.period().lastEpochDay() - (long) state.judgedDay < Week.DAYS);
  }

  @Override
  public @Nullable String remark(WaveState state, Count count) {
    if (count.isMissing() || count.adjustment() != null) {
      return super.remark(state, count);
    } else if (!hasJudged(state, count)) {
      return "Not judged: its week has too few usable counts.";
    }
    return Double.isNaN(count.denominator()) && !Double.isNaN(state.lastDenominator)
        ? "It has no denominator, so the last one known was used."
        : null;
  }

  @Override
  public Scorecard score(List<SeriesView> series, BacktestRequest request) {
    return new WaveBacktest(request.options()).run(series, request);
  }
}
