package org.epionset.engine.watch.season;

import java.util.function.UnaryOperator;
import org.epionset.math.model.Exposure;
import org.epionset.math.model.Levelled;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.model.Regime;

/**
 * The model that a fitted series' boundary is solved for. Without persistence a boundary depends
 * only on the laws' ratios, their spread and, for small counts, their size. Rounding these lets
 * thousands of series share a few solutions; the statistic still uses each series' own levels.
 */
public final class NominalModel {
  private NominalModel() {}

  public static ModelParameters of(SeasonPlan plan) {
    ModelParameters model = plan.model();
    if (!plan.isFitted()
        || !(model.family() instanceof Levelled family)
        || family.persistence() > 0) {
      return model;
    }
    double quiet = model.before().get(0).value();
    boolean counts = family.countsCases();
    double spread =
        onGrid(
            family.spread(),
            counts ? SeasonTuning.SPREAD_STEP : Math.sqrt(SeasonTuning.SPREAD_STEP));
    double base =
        counts
            ? onGrid(
                Math.min(
                    quiet * family.nominalExposure(), SeasonTuning.LARGE_COUNT_IN_SIZES * spread),
                SeasonTuning.COUNT_STEP)
            : 1;
    UnaryOperator<Regime> rounded =
        regime -> Regime.of(base * onGrid(regime.value() / quiet, SeasonTuning.RATIO_STEP));
    return new ModelParameters(
        family.with(spread, Exposure.AS_REPORTED),
        model.before().stream().map(rounded).toList(),
        model.during().stream().map(rounded).toList(),
        null);
  }

  private static double onGrid(double value, double step) {
    return StrictMath.pow(step, Math.rint(StrictMath.log(value) / StrictMath.log(step)));
  }
}
