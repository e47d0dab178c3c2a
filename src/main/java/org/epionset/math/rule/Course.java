package org.epionset.math.rule;

import org.epionset.math.model.Law;
import org.epionset.math.model.Model;

/**
 * How a season truly runs, and when an alarm counts as a success. Step 0 is before any count.
 *
 * @param onset the first step of the epidemic
 * @param end the first step after it, or {@link #NEVER}
 */
public record Course(
    int onset, int end, int beforeCandidate, int duringCandidate, int earliest, int latest) {
  public static final int NEVER = Integer.MAX_VALUE;

  public Law lawAt(Model model, int step) {
    return step >= end
        ? model.after()
        : model.laws().get(step < onset ? beforeCandidate : model.beforeCount() + duringCandidate);
  }
}
