package org.epionset.math.rule.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.random.RandomAdaptor;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Lattice;

/** A state of the lattice, with weights that a season may bring to it. */
final class Sample {
  // How many changes branch off each simulated quiet stretch, which is costly where p is near 1.
  private static final int BRANCHES = 4;
  private static final int MOST_STEPS_PER_SAMPLE = 50;

  final int state;
  final double[] weights;

  Sample(int state, double[] weights) {
    this.state = state;
    this.weights = weights;
  }

  /**
   * Simulates seasons, and samples each from the step before its change to the end of the window,
   * since every decision that matters is taken there. The first sample is the start.
   */
  static List<Sample> draw(
      Hypotheses hypotheses, Lattice lattice, int count, RandomGenerator random) {
    Outcomes[] outcomes = Outcomes.of(lattice, hypotheses.lawCount());
    List<Sample> samples = new ArrayList<>();
    samples.add(new Sample(lattice.start(), hypotheses.prior(false)));
    double branches =
        Math.max(BRANCHES, (double) hypotheses.reach() / MOST_STEPS_PER_SAMPLE / BRANCHES);
    for (int season = 0; samples.size() < count; season++) {
      boolean furtherWave = season % 4 == 3;
      Pair pair = hypotheses.drawPair(random);
      int during = hypotheses.law(hypotheses.changed(0, pair.during()));
      Sample quiet = new Sample(lattice.start(), hypotheses.prior(furtherWave));
      boolean first = !furtherWave;
      for (boolean changed = false; !changed; first = false) {
        double hazard = pair.hazard(first);
        double expected = branches * (hazard + (first ? hypotheses.atom() : 0));
        for (int left = (int) (expected + random.nextDouble()); left > 0; left--) {
          Sample sample = quiet;
          samples.add(sample);
          for (int lag = 0; lag <= hypotheses.late(); lag++) {
            sample = sample.step(hypotheses, outcomes, during, first && lag == 0, random);
            samples.add(sample);
          }
        }
        quiet = quiet.step(hypotheses, outcomes, pair.before(), first, random);
        changed = random.nextDouble() < hazard;
      }
    }
    Collections.shuffle(samples.subList(1, samples.size()), new RandomAdaptor(random));
    return samples;
  }

  /** The sample one count later, or this one if no hypothesis allows the count that is drawn. */
  private Sample step(
      Hypotheses hypotheses, Outcomes[] outcomes, int law, boolean first, RandomGenerator random) {
    Outcomes from = outcomes[state];
    int outcome = from.draw(law, random);
    double[] next = hypotheses.predict(weights, first);
    return hypotheses.weigh(next, from.probabilities[outcome])
        ? new Sample(from.next[outcome], next)
        : this;
  }
}
