package org.epionset.math.rule;

import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Model;

/** A rule that gives the best chance of an alarm at the right time. */
public interface SuccessRule extends Rule {
  /** That chance, among a solution's figures. */
  String SUCCESS = "successProbability";

  /** A season from the rule's prior. */
  Course draw(Model model, RandomGenerator random);
}
