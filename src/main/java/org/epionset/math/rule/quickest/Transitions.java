package org.epionset.math.rule.quickest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epionset.math.model.Lattice;

/** The outcomes that lead from one state to one next state, by rising likelihood ratio. */
final class Transitions {
  // Outcomes with a smaller probability under the quiet law are left out. Every mean is taken under
  // that law, and such an outcome's likelihood ratio would stop the rule at once.
  private static final double NEGLIGIBLE = 1e-18;

  final int from;
  final int to;
  final double[] ratio;
  final double[] probability;

  /** The probability of outcome k and all after it. */
  final double[] remaining;

  private Transitions(int from, int to, List<double[]> outcomes) {
    this.from = from;
    this.to = to;
    outcomes.sort(Comparator.comparingDouble(outcome -> outcome[1] / outcome[0]));
    ratio = outcomes.stream().mapToDouble(outcome -> outcome[1] / outcome[0]).toArray();
    probability = outcomes.stream().mapToDouble(outcome -> outcome[0]).toArray();
    remaining = new double[ratio.length + 1];
    for (int k = ratio.length - 1; k >= 0; k--) {
      remaining[k] = remaining[k + 1] + probability[k];
    }
  }

  static List<Transitions> of(Lattice lattice) {
    List<Transitions> all = new ArrayList<>();
    for (int state = 0; state < lattice.states(); state++) {
      Map<Integer, List<double[]>> byTarget = new TreeMap<>();
      for (int k = 0; k < lattice.outcomes(state); k++) {
        double before = lattice.probability(state, k, 0);
        if (before > NEGLIGIBLE) {
          byTarget
              .computeIfAbsent(lattice.next(state, k), target -> new ArrayList<>())
              .add(new double[] {before, lattice.probability(state, k, 1)});
        }
      }
      for (var entry : byTarget.entrySet()) {
        all.add(new Transitions(state, entry.getKey(), entry.getValue()));
      }
    }
    return all;
  }
}
