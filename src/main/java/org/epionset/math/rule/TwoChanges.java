package org.epionset.math.rule;

import java.io.Serializable;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The prior of an epidemic's start and end.
 *
 * @param pi the chance that it has started before the first step
 * @param p1 the chance that a step puts the start off
 * @param rho the chance that it ends at the step where it starts
 * @param p2 the chance that a step puts the end off
 */
public record TwoChanges(double pi, double p1, double rho, double p2) implements Serializable {
  public int drawOnset(RandomGenerator random) {
    return random.nextDouble() < pi ? 0 : Geometric.draw(p1, random);
  }

  public int drawEnd(int onset, RandomGenerator random) {
    return random.nextDouble() < rho ? onset : onset + Geometric.draw(p2, random);
  }
}
