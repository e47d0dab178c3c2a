package org.epionset.monitor;

import java.util.List;
import org.epionset.spec.Field;
import org.epionset.spec.Spec;

/**
 * The model that a fitted series' boundary is solved for. Without persistence a boundary depends
 * only on the laws' ratios, their spread and, for small counts, their size. Rounding these lets
 * thousands of series share a few solutions; the statistic still uses each series' own levels.
 */
public final class NominalModel {
  private static final double COUNT_STEP = 1.5;
  private static final double RATIO_STEP = 1.04;
  private static final double SPREAD_STEP = 1.1;

  // From this many times the size, Poisson noise is a thirtieth of the variance.
  private static final double LARGE_COUNT = 30;

  private NominalModel() {}

  public static Spec of(Spec table) {
    Spec model = table.section("model");
    if (!table.has("end") || model.field("persistence", 0).number() > 0) {
      return model;
    }
    double quiet = levels(model, "before").get(0).positive();
    Spec nominal = model.without("denominator").without("perDenominator");
    double base = 1;
    if (model.has("size")) {
      double size = onGrid(model.field("size").positive(), SPREAD_STEP);
      double count = quiet * model.field("denominator", 1).positive();
      base = onGrid(Math.min(count, LARGE_COUNT * size), COUNT_STEP);
      nominal = nominal.with("size", size);
    } else {
      nominal =
          nominal.with("sigma", onGrid(model.field("sigma").positive(), Math.sqrt(SPREAD_STEP)));
    }
    for (String regime : List.of("before", "during")) {
      double[] rounded = new double[levels(model, regime).size()];
      for (int i = 0; i < rounded.length; i++) {
        rounded[i] = base * onGrid(levels(model, regime).get(i).positive() / quiet, RATIO_STEP);
      }
      nominal =
          model.has(regime)
              ? nominal.with(regime, rounded[0])
              : nominal.with(regime + "Candidates", rounded);
    }
    return nominal;
  }

  private static List<Field> levels(Spec model, String regime) {
    return model.has(regime)
        ? List.of(model.field(regime))
        : model.field(regime + "Candidates").items();
  }

  private static double onGrid(double value, double step) {
    return StrictMath.pow(step, Math.rint(StrictMath.log(value) / StrictMath.log(step)));
  }
}
