package org.epionset.monitor;

import org.epionset.fit.Opening;
import org.epionset.model.Family;
import org.epionset.spec.Field;
import org.epionset.spec.Spec;
import org.jspecify.annotations.Nullable;

/** Turns a period's denominator into the exposure that the table's levels are multiplied by. */
final class Scaling {
  // A season that opens far above its levels is an epidemic, not a new way of reporting.
  private static final double STEEPEST_WEEKLY_RISE = 1.5;

  // A deeper fall is reporters dropping out, which takes their cases away too.
  private static final double LARGEST_STEADYING = 1.25;

  final int periodsPerWeek;
  private final Family family;
  private final double[] weekdays;
  private final @Nullable Opening opening;
  private final double steepestRise;
  private final boolean steadiesDenominators;

  Scaling(Spec spec, Family family) {
    this.family = family;
    weekdays =
        spec.has("weekdays")
            ? spec.field("weekdays").items(7).stream().mapToDouble(Field::positive).toArray()
            : new double[] {1};
    periodsPerWeek = weekdays.length;
    opening = spec.has("opening") ? Opening.of(spec.field("opening")) : null;
    steepestRise = Math.pow(STEEPEST_WEEKLY_RISE, 1.0 / periodsPerWeek);
    steadiesDenominators = spec.has("end") && periodsPerWeek == 1;
  }

  /**
   * Adds the period to the season's and the week's sums and, early in a season that has had no
   * alarm, moves the scale. Returns the exposure to judge the period by; NaN if there is none.
   */
  double take(double[] state, int index, double cases, double denominator, boolean quiet) {
    int weekday = periodsPerWeek == 1 ? 0 : index % 7;
    double exposure = family.exposure(denominator) * weekdays[weekday];
    if (weekday == 0) {
      Slot.WEEK_CASES.set(state, 0);
      Slot.WEEK_EXPOSURE.set(state, 0);
    }
    if (Double.isNaN(cases + exposure)) {
      return exposure * Slot.SCALE.of(state);
    }
    Slot.WEEK_CASES.add(state, cases);
    Slot.WEEK_EXPOSURE.add(state, exposure);
    // Weighing by the weekday keeps a day with few reports from swaying the mean.
    Slot.RATE_SUM.add(state, cases / exposure * weekdays[weekday]);
    Slot.OBSERVED.add(state, weekdays[weekday]);
    if (opening != null && quiet && index < Opening.WEEKS * periodsPerWeek) {
      Slot.SCALE.set(
          state, Math.min(opening.factor(meanRate(state)), steepestRise * Slot.SCALE.of(state)));
    }
    double last = Slot.LAST_DENOMINATOR.of(state);
    Slot.LAST_DENOMINATOR.set(state, exposure);
    // When routine visits fall, as on holidays, a share rises with no more illness.
    double steadied =
        steadiesDenominators && last > exposure
            ? Math.min(Math.sqrt(last * exposure), LARGEST_STEADYING * exposure)
            : exposure;
    return steadied * Slot.SCALE.of(state);
  }

  boolean endsWeek(int index) {
    return periodsPerWeek == 1 || index % 7 == 6;
  }

  static double meanRate(double[] state) {
    return Slot.RATE_SUM.of(state) / Slot.OBSERVED.of(state);
  }

  /** NaN for a week without a count. */
  static double weekRate(double[] state) {
    return Slot.WEEK_CASES.of(state) / Slot.WEEK_EXPOSURE.of(state);
  }
}
