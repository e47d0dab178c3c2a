package org.epionset.math.model;

import java.util.ArrayList;
import java.util.List;
import org.epionset.BadInputException;

/**
 * A family with its laws, in this order: the candidates before, the candidates during, and the law
 * after. Most models have one candidate on each side; without "after", the first law returns.
 */
public final class Model {
  private final Family family;
  private final Law[] laws;
  private final int beforeCount;
  private final double start;
  private final boolean afterIsBefore;

  private Model(Family family, List<Law> laws, int beforeCount, double start) {
    this.family = family;
    this.laws = laws.toArray(Law[]::new);
    this.beforeCount = beforeCount;
    afterIsBefore = laws.get(0).equals(laws.get(laws.size() - 1));
    this.start = start;
  }

  public static Model of(ModelParameters parameters) {
    Family family = parameters.family();
    List<Law> laws = new ArrayList<>();
    parameters.before().forEach(regime -> laws.add(family.law(regime)));
    parameters.during().forEach(regime -> laws.add(family.law(regime)));
    laws.add(parameters.after() == null ? laws.get(0) : family.law(parameters.after()));
    return new Model(family, laws, parameters.before().size(), family.start(laws.get(0)));
  }

  /** The change from during to after, as a model of its own. */
  public Model ending() {
    return new Model(family, List.of(during(), after(), after()), 1, start);
  }

  public Family family() {
    return family;
  }

  public List<Law> laws() {
    return List.of(laws);
  }

  public double start() {
    return start;
  }

  public int beforeCount() {
    return beforeCount;
  }

  public int duringCount() {
    return laws.length - beforeCount - 1;
  }

  /** Refuses candidates, for a rule that takes none. */
  public void requireOnePair(String rule) {
    if (beforeCount > 1 || duringCount() > 1) {
      throw new BadInputException(
          rule + " takes one law before and one during; candidates need the rule uncertain");
    }
  }

  public Law before() {
    return laws[0];
  }

  public Law during() {
    return laws[beforeCount];
  }

  public Law after() {
    return laws[laws.length - 1];
  }

  /** What a count says about each law. A NaN count or exposure says nothing. */
  public Evidence evidence(double state, double count, double exposure) {
    double[] logLikelihoods = new double[laws.length];
    double usable =
        Double.isNaN(count + exposure)
            ? Double.NaN
            : family.usable(state, count, exposure, before());
    if (Double.isNaN(usable)) {
      return new Evidence(logLikelihoods, state, false);
    }
    boolean possible = false;
    for (int i = 0; i < logLikelihoods.length; i++) {
      Law law = laws[i];
      logLikelihoods[i] =
          afterIsBefore && i == laws.length - 1
              ? logLikelihoods[0]
              : law.logLikelihood(state, usable, exposure);
      possible |= logLikelihoods[i] > Double.NEGATIVE_INFINITY;
    }
    double next = family.next(state, usable, exposure);
    return possible
        ? new Evidence(logLikelihoods, next, true)
        : new Evidence(new double[laws.length], next, false);
  }
}
