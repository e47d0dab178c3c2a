package org.epionset.engine.watch.season;

import java.io.Serializable;
import java.util.List;
import org.epionset.math.model.ModelParameters;
import org.epionset.math.rule.Rule;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of one series' season watch; the fit supplies the rest.
 *
 * @param rule with NaN for each figure that is left to the fit, and any horizon
 * @param excludedSeasons those not to learn from, by the year in which they start
 */
public record SeasonSettings(
    ModelChoice model, Rule rule, double minimumCases, List<Integer> excludedSeasons)
    implements Serializable {
  /** Where the model comes from. */
  public sealed interface ModelChoice extends Serializable {}

  /** Given in full, so that it needs no history. */
  public record Given(ModelParameters parameters) implements ModelChoice {}

  /**
   * Fitted, but for what is set here.
   *
   * @param counts negative binomial or else log-normal; if absent, whole numbers are counts
   * @param spread the size or sigma; NaN to fit it
   */
  public record Fitted(
      @Nullable Boolean counts, double spread, double persistence, boolean perDenominator)
      implements ModelChoice {
    public static final Fitted WHOLLY = new Fitted(null, Double.NaN, 0, true);
  }

  /** Left for named regions to complete. Any other series is refused with this reason. */
  public record Incomplete(String reason) implements ModelChoice {}

  Fitted fitted() {
    return model instanceof Fitted fitted ? fitted : Fitted.WHOLLY;
  }
}
