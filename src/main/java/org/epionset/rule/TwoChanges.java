package org.epionset.rule;

import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.spec.Spec;

/**
 * The prior of an epidemic's start and end.
 *
 * @param pi the chance that it has started before the first step
 * @param p1 the chance that a step puts the start off
 * @param rho the chance that it ends at the step where it starts
 * @param p2 the chance that a step puts the end off
 */
public record TwoChanges(double pi, double p1, double rho, double p2) {
  public static TwoChanges of(Spec rule) {
    rule.only("type", "horizon", "pi", "p1", "rho", "p2");
    return new TwoChanges(
        rule.field("pi", 0).probability(),
        Geometric.p(rule.field("p1")),
        rule.field("rho", 0).probability(),
        Geometric.p(rule.field("p2")));
  }

  public int drawOnset(RandomGenerator random) {
    return random.nextDouble() < pi ? 0 : Geometric.draw(p1, random);
  }

  public int drawEnd(int onset, RandomGenerator random) {
    return random.nextDouble() < rho ? onset : onset + Geometric.draw(p2, random);
  }
}
