package org.epionset.math.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The optimum of a small chain, by listing every history beside every way the season may run. It
 * uses no filter and no recursion of the solvers.
 */
final class Histories {
  /** One way the season may run; an alarm succeeds from earliest to latest. */
  record Truth(double prior, IntFunction<double[][]> lawAt, int earliest, int latest, int end) {}

  private final List<Truth> truths;
  private final int depth;
  private final boolean namesEnd;

  Histories(List<Truth> truths, int depth, boolean namesEnd) {
    this.truths = truths;
    this.depth = depth;
    this.namesEnd = namesEnd;
  }

  /** Of the rules that decide by the depth. */
  double optimum() {
    return beforeAlarm(0, 0, truths.stream().map(t -> new Weighted(t, t.prior())).toList());
  }

  /** The most that deciding later could add, with the truths that were left off the list. */
  double slack() {
    return 1
        - truths.stream()
            .filter(truth -> (namesEnd ? truth.end() : truth.latest()) <= depth)
            .mapToDouble(Truth::prior)
            .sum();
  }

  private record Weighted(Truth truth, double weight) {}

  private double beforeAlarm(int step, int state, List<Weighted> open) {
    List<Weighted> caught = new ArrayList<>();
    List<Weighted> later = new ArrayList<>();
    double stop = 0;
    for (Weighted each : open) {
      if (each.truth.earliest() <= step && step <= each.truth.latest()) {
        caught.add(each);
        stop += each.weight;
      }
      if (each.truth.latest() > step) {
        later.add(each);
      }
    }
    return Math.max(
        namesEnd ? afterAlarm(step, state, caught) : stop, waiting(step, state, later, false));
  }

  private double afterAlarm(int step, int state, List<Weighted> open) {
    List<Weighted> later = new ArrayList<>();
    double stop = 0;
    for (Weighted each : open) {
      if (each.truth.end() == step) {
        stop += each.weight;
      } else {
        later.add(each);
      }
    }
    return Math.max(stop, waiting(step, state, later, true));
  }

  private double waiting(int step, int state, List<Weighted> open, boolean alarmed) {
    if (step == depth || open.isEmpty()) {
      return 0;
    }
    double sum = 0;
    for (int next = 0; next < open.get(0).truth.lawAt().apply(1).length; next++) {
      List<Weighted> weighed = new ArrayList<>();
      for (Weighted each : open) {
        double weight = each.weight * each.truth.lawAt().apply(step + 1)[state][next];
        if (weight > 0) {
          weighed.add(new Weighted(each.truth, weight));
        }
      }
      sum += alarmed ? afterAlarm(step + 1, next, weighed) : beforeAlarm(step + 1, next, weighed);
    }
    return sum;
  }
}
