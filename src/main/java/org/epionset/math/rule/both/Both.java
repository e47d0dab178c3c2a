package org.epionset.math.rule.both;

import java.util.Map;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Lattice;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Course;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.FixedPoint;
import org.epionset.math.rule.Geometric;
import org.epionset.math.rule.Solution;
import org.epionset.math.rule.SuccessRule;
import org.epionset.math.rule.TableValues;
import org.epionset.math.rule.TwoChanges;
import org.epionset.math.rule.ValueTable;

/**
 * The best chance of naming the start and the end exactly (Szajowski, 2009). With sums over the
 * next outcome y, the chances of success during and before the epidemic are
 *
 * <pre>
 * D(x) = sum max(q2 f2, p2 f1 D(y))
 * B(x) = sum max(q1 rho f2, q1 (1 - rho) f1 D(y), p1 f0 B(y)).</pre>
 *
 * No density is divided by another, so zeros and far-apart regimes need no care.
 */
public record Both(TwoChanges prior) implements SuccessRule {
  @Override
  public String name() {
    return "both";
  }

  @Override
  public Solution solve(Model model, Effort effort) {
    model.requireOnePair("both");
    int steps = Geometric.reach(prior.p1()) + Geometric.reach(prior.p2());
    Lattice lattice = Lattice.of(model, steps, effort == Effort.FINE ? 32 : 6);
    int states = lattice.states();
    double[] during =
        chance(lattice, 1, prior.p2(), (x, k) -> (1 - prior.p2()) * lattice.probability(x, k, 2));
    Stopping atOnset =
        (x, k) ->
            (1 - prior.p1())
                * Math.max(
                    prior.rho() * lattice.probability(x, k, 2),
                    (1 - prior.rho()) * lattice.probability(x, k, 1) * during[lattice.next(x, k)]);
    double[] before = chance(lattice, 0, prior.p1(), atOnset);
    float[] body = new float[2 * states];
    for (int state = 0; state < states; state++) {
      body[state] = (float) before[state];
      body[states + state] = (float) during[state];
    }
    double atOnce = Math.max(prior.rho(), (1 - prior.rho()) * during[lattice.start()]);
    return new Solution(
        open(model, TableValues.pack(lattice.grid(), body)),
        Map.of(SUCCESS, Math.max(prior.pi() * atOnce, (1 - prior.pi()) * before[lattice.start()])));
  }

  @Override
  public ValueTable open(Model model, float[] values) {
    TableValues stored = TableValues.unpack(values, 2);
    return new TwoStops(prior, stored.grid(), stored.body(), model.start());
  }

  @Override
  public Course draw(Model model, RandomGenerator random) {
    int onset = prior.drawOnset(random);
    return new Course(onset, prior.drawEnd(onset, random), 0, 0, onset, onset);
  }

  /** The joint probability of an outcome and of success by stopping at it. */
  private interface Stopping {
    double at(int state, int outcome);
  }

  /** Solves V(x) = sum max(stopping, p f_law V(y)). */
  private static double[] chance(Lattice lattice, int law, double p, Stopping stopping) {
    return FixedPoint.of(
        old -> {
          double[] values = old.clone();
          for (int state = 0; state < values.length; state++) {
            double sum = 0;
            for (int k = 0; k < lattice.outcomes(state); k++) {
              double waiting =
                  p * lattice.probability(state, k, law) * values[lattice.next(state, k)];
              sum += Math.max(stopping.at(state, k), waiting);
            }
            values[state] = sum;
          }
          return values;
        },
        new double[lattice.states()],
        p);
  }
}
