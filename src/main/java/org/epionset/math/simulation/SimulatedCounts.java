package org.epionset.math.simulation;

import java.util.Arrays;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Law;
import org.epionset.math.model.Model;

/** One season's counts, drawn a period at a time. */
final class SimulatedCounts {
  private final Model model;
  private final RandomGenerator random;
  private double state;

  SimulatedCounts(Model model, RandomGenerator random) {
    this.model = model;
    this.random = random;
    state = model.start();
  }

  /** Draws a season whose first {@code quiet} periods come before the change. */
  static Evidence[] season(Model model, int periods, int quiet, RandomGenerator random) {
    SimulatedCounts counts = new SimulatedCounts(model, random);
    Evidence[] season = new Evidence[periods];
    Arrays.setAll(season, index -> counts.next(index < quiet ? model.before() : model.during()));
    return season;
  }

  Evidence next(Law law) {
    double exposure = model.family().nominalExposure();
    Evidence evidence = model.evidence(state, law.sample(state, exposure, random), exposure);
    state = evidence.state();
    return evidence;
  }
}
