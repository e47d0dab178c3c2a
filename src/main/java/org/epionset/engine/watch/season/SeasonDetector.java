package org.epionset.engine.watch.season;

import java.util.List;
import java.util.function.Consumer;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.screen.ScreenTuning;
import org.epionset.engine.watch.season.SeasonState.Stage;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Family;
import org.epionset.math.model.Levelled;
import org.epionset.math.model.LogNormal;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Reading;
import org.epionset.math.rule.Signal;
import org.epionset.math.rule.ValueTable;
import org.jspecify.annotations.Nullable;

/** Judges one season under one solved plan: its onset, intensity, end and further waves. */
public final class SeasonDetector {
  private static final List<Intensity> LEVELS = List.of(Intensity.values());

  private final SeasonPlan plan;
  private final Model model;
  private final ValueTable onset;
  private final Scaling scaling;
  private final double minimumCases;
  // Absent where the onset's rule names the end too.
  private final @Nullable EndRule end;

  public SeasonDetector(SolvedPlan solved) {
    List<float[]> values = solved.values();
    if (values.isEmpty()) {
      throw new BadInputException("the table has no values");
    }
    plan = solved.plan();
    model = Model.of(plan.model());
    onset = plan.onsetRule().open(model, values.get(0));
    scaling = new Scaling(plan);
    minimumCases = model.family().countsCases() ? plan.minimumCases() : 0;
    end = values.size() < 2 ? null : new EndRule(plan, model, values.get(1));
  }

  public SeasonPlan plan() {
    return plan;
  }

  /** Whether a rule is left running once the epidemic is over. */
  public boolean watchesAfterEnd() {
    return end != null;
  }

  /** What each period says of the onset, had there been no alarm: the input of a rival rule. */
  public Evidence[] evidence(SeasonValues values) {
    SeasonState state = new SeasonState();
    state.scale = 1;
    Evidence[] all = new Evidence[values.size()];
    for (int i = 0; i < all.length; i++) {
      double exposure = scaling.take(state, i, values.cases(i), values.denominator(i), null);
      Evidence evidence =
          model.evidence(i == 0 ? model.start() : all[i - 1].state(), values.cases(i), exposure);
      all[i] = values.cases(i) < minimumCases ? evidence.withoutAlarm() : evidence;
    }
    return all;
  }

  void start(PlannedSeason planned, SeasonState state) {
    state.last = null;
    state.firstDay = planned.season().firstEpochDay();
    state.planHash = planned.hash();
    state.judged = 0;
    state.stage = Stage.BEFORE;
    state.furtherWave = false;
    state.statistic = new double[Math.max(onset.width(), end == null ? 0 : end.width())];
    onset.start(state.statistic, 0);
    state.chainState = model.start();
    state.scale = 1;
    state.lastExposure = 0;
    state.rateSum = 0;
    state.observed = 0;
    state.intensity = 0;
  }

  void step(PlannedSeason planned, SeasonState state, Count screened, Consumer<Finding> findings) {
    Count count = unlessForeseen(screened, state.chainState);
    int index = state.judged++;
    state.last = count;
    handOver(state, index);
    Stage stage = state.stage;
    double chainState = state.chainState;
    double exposure =
        scaling.take(state, index, count.cases(), count.denominator(), screened.step());
    state.expected = model.before().expected(chainState, exposure);
    Evidence evidence = model.evidence(chainState, count.cases(), exposure);
    state.chainState = evidence.state();
    if (count.variance() > 0) {
      evidence = evidence.weighted(weight(count, state.expected));
    }

    boolean begins = false;
    boolean ends;
    if (stage == Stage.DURING && end != null) {
      ends = end.take(state, count, chainState, exposure);
    } else {
      // Fractions at a lower scale are a new unit, to which the minimum is carried over.
      double fewest =
          count.knownCases() % 1 > 0 ? minimumCases * Scaling.unit(state) : minimumCases;
      boolean tooFew =
          stage != Stage.DURING && Math.min(count.cases(), count.knownCases()) < fewest;
      Signal signal =
          onset.update(state.statistic, index + 1, tooFew ? evidence.withoutAlarm() : evidence);
      begins =
          (signal == Signal.ONSET || signal == Signal.ONSET_AND_END)
              && (stage == Stage.BEFORE || (stage == Stage.AFTER && end != null));
      ends =
          (signal == Signal.END || signal == Signal.ONSET_AND_END)
              && (begins || stage == Stage.DURING);
    }
    if (begins) {
      begin(state, count);
      findings.accept(
          new Finding(
              SeasonType.ONSET, assess(planned, state, count), 1 - readOnset(state).before()));
    } else if (stage == Stage.DURING
        && !ends
        && state.judged % plan.periodsPerWeek() == 0
        && grade(state, count)) {
      // A level is a comparison with past epidemics, and has no probability.
      findings.accept(new Finding(SeasonType.INTENSITY, assess(planned, state, count), Double.NaN));
    }
    if (ends) {
      state.stage = Stage.ENDED;
      SeasonAssessment seen = assess(planned, state, count);
      findings.accept(new Finding(SeasonType.END, seen, seen.reading().after()));
    }
  }

  SeasonAssessment assess(PlannedSeason planned, SeasonState state, Count count) {
    Phase phase =
        switch (state.stage) {
          case BEFORE -> Phase.BEFORE;
          case BEGUN, DURING -> Phase.DURING;
          case ENDED, AFTER -> Phase.AFTER;
        };
    Intensity intensity =
        phase == Phase.DURING && !plan.intensity().isEmpty() ? LEVELS.get(state.intensity) : null;
    return new SeasonAssessment(
        planned, state.judged - 1, count, state.expected, phase, read(state), intensity);
  }

  /**
   * noise / (noise + variance), where noise is the squared coefficient of variation of a quiet
   * period.
   */
  private double weight(Count count, double expected) {
    Family family = model.family();
    double spread =
        family instanceof Levelled levelled ? levelled.spread() : Double.POSITIVE_INFINITY;
    double noise =
        family instanceof LogNormal ? spread * spread : 1 / spread + 1 / Math.max(1, expected);
    return noise / (noise + count.variance());
  }

  /** A fall that a given model foresees, to about its level after an epidemic, is no outage. */
  private Count unlessForeseen(Count count, double chainState) {
    if (plan.isFitted() || !count.isAdjustedFor(Adjustment.Reason.OUTAGE)) {
      return count;
    }
    double after = model.after().expected(chainState, model.family().exposure(count.denominator()));
    return count.reportedCases() > ScreenTuning.DEFAULTS.outageShare() * after
        ? new Count(count.period(), count.reportedCases(), count.denominator())
        : count;
  }

  /** After an alarm, starts the rule that watches for the opposite change. */
  private void handOver(SeasonState state, int index) {
    if (state.stage == Stage.BEGUN) {
      state.stage = Stage.DURING;
      if (end != null) {
        end.start(state);
      }
    } else if (state.stage == Stage.ENDED) {
      state.stage = Stage.AFTER;
      if (end != null) {
        state.scale = end.scaleAfter(state, index - 1);
        onset.start(state.statistic, index);
      }
    }
  }

  private void begin(SeasonState state, Count count) {
    state.furtherWave = state.stage == Stage.AFTER;
    state.stage = Stage.BEGUN;
    state.highestIntensity = 0;
    grade(state, count);
    if (end != null) {
      end.arm(state);
    }
  }

  /** Grades the week, and says whether that is the wave's highest level so far. */
  private boolean grade(SeasonState state, Count count) {
    // An estimate reaches a level only if it does so by a standard error.
    double rate = state.weekRate() * count.lowFactor() / Scaling.unit(state);
    if (Double.isNaN(rate)) {
      return false;
    }
    state.intensity = 0;
    while (state.intensity < plan.intensity().size()
        && rate >= plan.intensity().get(state.intensity)) {
      state.intensity++;
    }
    boolean rose = state.intensity > state.highestIntensity;
    state.highestIntensity = Math.max(state.highestIntensity, state.intensity);
    return rose;
  }

  /** The running rule's reading, with its probabilities placed among the season's three phases. */
  private Reading read(SeasonState state) {
    if (end != null && (state.stage == Stage.DURING || state.stage == Stage.ENDED)) {
      return end.read(state);
    }
    Reading own = readOnset(state);
    // The time before a further wave is the time after the last.
    return end != null && (state.stage == Stage.AFTER || state.furtherWave)
        ? new Reading(
            own.statistic(),
            own.boundary(),
            0,
            own.during(),
            own.before() + own.after(),
            own.likeliestChange(),
            own.beforeCandidate(),
            own.duringCandidate())
        : own;
  }

  private Reading readOnset(SeasonState state) {
    return onset.read(state.statistic, state.judged, state.chainState);
  }
}
