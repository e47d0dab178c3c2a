package org.epionset.math.rule.window;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Lattice;

/** One state's outcomes, ordered so that those with the same next state are together. */
final class Outcomes {
  final int[] next;

  /** The probabilities, indexed by outcome and then by law. */
  final double[][] probabilities;

  private final double[][] cumulative;

  Outcomes(Lattice lattice, int state, int laws) {
    int[] order =
        IntStream.range(0, lattice.outcomes(state))
            .boxed()
            .sorted(Comparator.comparingInt(k -> lattice.next(state, k)))
            .mapToInt(Integer::intValue)
            .toArray();
    next = new int[order.length];
    probabilities = new double[order.length][laws];
    cumulative = new double[laws][order.length];
    for (int k = 0; k < order.length; k++) {
      next[k] = lattice.next(state, order[k]);
      for (int law = 0; law < laws; law++) {
        probabilities[k][law] = lattice.probability(state, order[k], law);
        cumulative[law][k] = probabilities[k][law] + (k == 0 ? 0 : cumulative[law][k - 1]);
      }
    }
  }

  static Outcomes[] of(Lattice lattice, int laws) {
    Outcomes[] all = new Outcomes[lattice.states()];
    Arrays.setAll(all, state -> new Outcomes(lattice, state, laws));
    return all;
  }

  int size() {
    return next.length;
  }

  int draw(int law, RandomGenerator random) {
    int found = Arrays.binarySearch(cumulative[law], random.nextDouble());
    return Math.min(size() - 1, found < 0 ? -found - 1 : found);
  }
}
