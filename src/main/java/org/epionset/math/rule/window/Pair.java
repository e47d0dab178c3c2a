package org.epionset.math.rule.window;

/**
 * A candidate law before and one during, with the prior of the change between them.
 *
 * @param weight the pair's prior probability
 * @param firstHazard the chance of the change at step 1
 * @param p the chance that a later step puts it off
 */
public record Pair(int before, int during, double weight, double firstHazard, double p) {
  double hazard(boolean firstStep) {
    return firstStep ? firstHazard : 1 - p;
  }
}
