package org.epionset.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epionset.BadInputException;
import org.epionset.spec.Field;
import org.epionset.spec.Spec;

/**
 * A family with its laws, in this order: the candidates before, the candidates during, and the law
 * after. Most models have one candidate on each side; without "after", the first law returns.
 */
public final class Model {
  private static final int MOST_CANDIDATES = 16;
  private static final Map<String, Function<Spec, Family>> FAMILIES =
      Map.of(
          "binomial", Binomial::new,
          "gaussian", Gaussian::new,
          "negative-binomial", NegativeBinomial::new,
          "log-normal", LogNormal::new,
          "chain", Chain::new);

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

  public static Model of(Spec spec) {
    Family family = spec.field("type").choice(FAMILIES).apply(spec);
    List<String> keys =
        new ArrayList<>(
            List.of("type", "before", "during", "after", "beforeCandidates", "duringCandidates"));
    keys.addAll(family.keys());
    spec.only(keys);
    List<Law> laws = new ArrayList<>(candidates(spec, family, "before"));
    int beforeCount = laws.size();
    laws.addAll(candidates(spec, family, "during"));
    laws.add(spec.has("after") ? family.law(spec.field("after")) : laws.get(0));
    return new Model(family, laws, beforeCount, family.start(laws.get(0)));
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

  private static List<Law> candidates(Spec spec, Family family, String regime) {
    String plural = regime + "Candidates";
    if (!spec.has(plural)) {
      return List.of(family.law(spec.field(regime)));
    }
    if (spec.has(regime)) {
      throw spec.refusal("give " + regime + " or " + plural + ", not both");
    }
    List<Field> items = spec.field(plural).items();
    if (items.isEmpty() || items.size() > MOST_CANDIDATES) {
      throw spec.field(plural).refusal("needs 1 to " + MOST_CANDIDATES + " entries");
    }
    return items.stream().map(family::law).toList();
  }
}
