package org.epionset.monitor;

import java.util.List;
import java.util.Map;
import org.epionset.fit.EpidemicPeriod;
import org.epionset.fit.Timing;
import org.epionset.model.Evidence;
import org.epionset.model.Model;
import org.epionset.model.StateGrid;
import org.epionset.rule.Reading;
import org.epionset.rule.Rules;
import org.epionset.rule.Signal;
import org.epionset.rule.TableValues;
import org.epionset.rule.ValueTable;
import org.epionset.spec.Spec;

/**
 * The quickest rule from "during" to "after", with steps counted from the onset.
 *
 * <p>A given model has both laws. Under a fitted one an epidemic's level is not known beforehand,
 * so each week only counts as above or below the level at which this season's epidemic ends. That
 * bounds what any one week can prove, and one table serves all series.
 */
final class EndWatch {
  private static final double ALPHA = 0.05;
  private static final double NO_END = 0.05;

  // State 1 is a low week: one in ten during the epidemic, nine in ten after it.
  private static final Spec LOW_WEEKS =
      Spec.of(
          Map.of(
              "type", "chain",
              "before", List.of(List.of(0.9, 0.1), List.of(0.9, 0.1)),
              "during", List.of(List.of(0.1, 0.9), List.of(0.1, 0.9))));
  private static final Model SIGNS = Model.of(LOW_WEEKS);
  private static final Evidence HIGH = SIGNS.evidence(0, 0, 1);
  private static final Evidence LOW = SIGNS.evidence(0, 1, 1);
  private static final Evidence SILENT = SIGNS.evidence(0, Double.NaN, 1);

  // Epidemics fade; a fall from this multiple of that level is more likely a gap in reporting.
  private static final double ABRUPT_FALL = 2;
  private static final double FEWEST_CASES_TO_TELL = 30;

  private final ValueTable table;
  private final Model ending;
  private final int[] holidays;
  private final int periodsPerWeek;
  private final int weeks;
  private final boolean fitted;
  private final double pastLevel;
  private final double quietShare;

  EndWatch(Spec spec, Model model, float[] values) {
    fitted = spec.has("end");
    Spec end = spec.section("end").only("level", "quiet", "duration");
    pastLevel = end.field("level", 1).positive();
    quietShare = end.field("quiet", 1).positive();
    periodsPerWeek = spec.has("weekdays") ? 7 : 1;
    weeks = steps(spec);
    ending = model.ending();
    table = Rules.of(rule(spec)).open(fitted ? SIGNS : ending, values);
    holidays =
        spec.field("holidays", List.of()).items().stream()
            .mapToInt(index -> index.integer(0, Integer.MAX_VALUE))
            .toArray();
  }

  /** For a given model, that model: its {@link Model#ending} is what is solved. */
  static Spec model(Spec spec) {
    return spec.has("end") ? LOW_WEEKS : spec.section("model");
  }

  static Spec rule(Spec spec) {
    int horizon = steps(spec) + 1;
    Spec rule =
        Spec.of(
            Map.of("type", "quickest", "horizon", horizon, "alpha", ALPHA, "noEpidemic", NO_END));
    return spec.has("end")
        ? rule.with("prior", Timing.of(spec.section("end").field("duration")).weights(horizon))
        : rule;
  }

  /** What is stored of the solved values. A low week and a high one have the same future. */
  static float[] stored(Spec spec, float[] solved) {
    if (!spec.has("end")) {
      return solved;
    }
    float[] boundary = new float[steps(spec) + 1];
    float[] byState = TableValues.unpack(solved, boundary.length).body();
    for (int step = 0; step < boundary.length; step++) {
      boundary[step] = byState[2 * step];
    }
    return TableValues.pack(StateGrid.of(0), boundary);
  }

  private static int steps(Spec spec) {
    int periods = spec.section("rule").field("horizon").integer(2, Integer.MAX_VALUE) - 1;
    return spec.has("weekdays") ? periods / 7 : periods;
  }

  int width() {
    return table.width();
  }

  /** At the onset, whose period still reads the onset's statistic. */
  void arm(double[] state, int index) {
    Slot.END_STEPS.set(state, 0);
    oweLowWeeks(state, fitted ? level(state, index) : Double.NaN);
  }

  void start(double[] state) {
    table.start(state, 0);
  }

  /** Takes a period of the epidemic, and says whether that is over. */
  boolean take(double[] state, int index, double chainState, double cases, double exposure) {
    if (index % periodsPerWeek != periodsPerWeek - 1) {
      return false;
    }
    double level = fitted ? level(state, index) : Double.NaN;
    double rate = Scaling.weekRate(state);
    Evidence evidence =
        fitted
            ? (Double.isNaN(rate) ? SILENT : rate < level ? LOW : HIGH)
            : ending.evidence(chainState, cases, exposure);
    if (evidence.mayAlarm()) {
      if (evidence.logLikelihood(1) <= evidence.logLikelihood(0)) {
        oweLowWeeks(state, level);
      } else if (isHoliday(index)) {
        evidence = fitted ? SILENT : ending.evidence(evidence.state(), Double.NaN, exposure);
      } else {
        Slot.LOW_WEEKS_OWED.add(state, -1);
      }
    }
    Slot.END_STEPS.add(state, 1);
    return table.update(state, (int) Slot.END_STEPS.of(state), evidence) == Signal.ONSET
        && Slot.LOW_WEEKS_OWED.of(state) <= 0;
  }

  /** The factor on the table's levels for a further wave, which must top the level just left. */
  double scaleAfter(double[] state, int index) {
    double scale = Slot.SCALE.of(state);
    return fitted ? Math.max(scale, level(state, index) / pastLevel) : scale;
  }

  /** Its "during" is the probability of the end. The likeliest change is a step of the season. */
  Reading read(double[] state, int index) {
    int steps = (int) Slot.END_STEPS.of(state);
    Reading own = table.read(state, steps, fitted ? 0 : Slot.CHAIN_STATE.of(state));
    int week = (index + 1) / periodsPerWeek - steps + own.likeliestChange();
    return new Reading(
        own.statistic(),
        own.boundary(),
        own.before(),
        own.during(),
        0,
        (week - 1) * periodsPerWeek + 1,
        0,
        0);
  }

  /** The level that hindsight will give this season if its remaining weeks are quiet. */
  private double level(double[] state, int index) {
    double past = pastLevel * Slot.SCALE.of(state);
    double mean = Scaling.meanRate(state);
    double gone = (index + 1.0) / (weeks * periodsPerWeek);
    double own =
        EpidemicPeriod.level(gone * mean + (1 - gone) * quietShare * Math.min(past, mean), weeks);
    // own^(3/4) past^(1/4), by roots because pow costs as much as the rest of a step.
    return Math.sqrt(own * Math.sqrt(own * past));
  }

  private void oweLowWeeks(double[] state, double level) {
    boolean abrupt =
        Scaling.weekRate(state) > ABRUPT_FALL * level
            && Slot.WEEK_CASES.of(state) >= FEWEST_CASES_TO_TELL;
    Slot.LOW_WEEKS_OWED.set(state, abrupt ? 3 : 2);
  }

  private boolean isHoliday(int index) {
    for (int run = 0; run + 1 < holidays.length; run += 2) {
      if (index >= holidays[run] && index <= holidays[run + 1]) {
        return true;
      }
    }
    return false;
  }
}
