package org.epionset.math.rule.between;

import java.util.Map;
import org.apache.commons.math3.random.RandomGenerator;
import org.epionset.math.model.Lattice;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Course;
import org.epionset.math.rule.Effort;
import org.epionset.math.rule.Geometric;
import org.epionset.math.rule.Solution;
import org.epionset.math.rule.SuccessRule;
import org.epionset.math.rule.TableValues;
import org.epionset.math.rule.TwoChanges;
import org.epionset.math.rule.ValueTable;

/** The best chance of an alarm while the epidemic is on (Szajowski, 2009). */
public record Between(TwoChanges prior) implements SuccessRule {
  @Override
  public String name() {
    return "between";
  }

  @Override
  public Solution solve(Model model, Effort effort) {
    model.requireOnePair("between");
    boolean fine = effort == Effort.FINE;
    Lattice lattice = Lattice.of(model, Geometric.reach(prior.p1()), fine ? 16 : 4);
    WaitingGain gain = new WaitingGain(lattice, prior.p1(), prior.p2(), fine ? 1e6 : 1e4);
    float[] boundary = new float[lattice.states()];
    for (int state = 0; state < boundary.length; state++) {
      boundary[state] = (float) ((1 - prior.rho()) * gain.boundary(state));
    }
    double pi = prior.pi();
    double waiting = pi == 1 ? 0 : (1 - pi) * gain.at(lattice.start(), pi / (1 - pi));
    return new Solution(
        open(model, TableValues.pack(lattice.grid(), boundary)),
        Map.of(SUCCESS, (1 - prior.rho()) * (pi + waiting)));
  }

  @Override
  public ValueTable open(Model model, float[] values) {
    TableValues stored = TableValues.unpack(values, 1);
    return new OddsBoundary(prior, stored.grid(), stored.body(), model.start());
  }

  @Override
  public Course draw(Model model, RandomGenerator random) {
    int onset = prior.drawOnset(random);
    int end = prior.drawEnd(onset, random);
    return new Course(onset, end, 0, 0, onset, end - 1);
  }
}
