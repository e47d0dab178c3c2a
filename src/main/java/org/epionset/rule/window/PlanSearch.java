package org.epionset.rule.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.model.Lattice;

/**
 * Point-based policy iteration. Each round adds plans at the samples where looking one step ahead
 * gains most, lets every plan choose its successors afresh, and evaluates them all exactly.
 */
final class PlanSearch {
  private static final int FEWEST_ROUNDS = 14;
  private static final int MOST_ROUNDS = 32;
  private static final int CLOSING_ROUNDS = 2;
  private static final double GROWTH = 1.3;
  private static final int TRIED_PER_PLAN = 4;
  private static final int MOST_ADDED = 1000;

  // Gains, relative to the chance that the change is near, that are not worth a plan.
  private static final double NEGLIGIBLE = 2e-6;

  private final Hypotheses hypotheses;
  private final Outcomes[] outcomes;
  private final List<Sample> samples;
  private final Plans plans;
  private final List<List<Plan>> byState = new ArrayList<>();
  private final int[] choices;
  private int tried;
  private double evaluationWork;

  PlanSearch(Hypotheses hypotheses, Lattice lattice, List<Sample> samples) {
    this.hypotheses = hypotheses;
    this.samples = samples;
    outcomes = Outcomes.of(lattice, hypotheses.lawCount());
    plans = new Plans(hypotheses, lattice.states());
    choices = new int[Arrays.stream(outcomes).mapToInt(Outcomes::size).max().orElseThrow()];
    for (int state = 0; state < lattice.states(); state++) {
      byState.add(new ArrayList<>());
      add(new Plan(hypotheses, new Sample(state, hypotheses.prior(true))));
    }
  }

  Plans search(double work) {
    double quota = 2 + byState.size() / 4.0;
    for (int round = 0;
        round < FEWEST_ROUNDS || (round < MOST_ROUNDS && plans.work() + evaluationWork < work);
        round++) {
      grow((int) quota);
      improve();
      quota = Math.min(MOST_ADDED, quota * (round < FEWEST_ROUNDS / 2 ? 1 : GROWTH));
    }
    for (int round = 0; round < CLOSING_ROUNDS; round++) {
      improve();
    }
    return plans;
  }

  /**
   * Exact evaluation makes up for many steps at once. With few plans it can also do harm, such as
   * when they pass the turn round for ever, so a plan takes it only where it is better.
   */
  private void improve() {
    List<Plan> all = byState.stream().flatMap(List::stream).toList();
    all.forEach(this::chooseSuccessors);
    List<double[]> old = all.stream().map(plan -> plan.chances.clone()).toList();
    List<double[]> stepped = all.stream().map(Plan::oneStep).toList();
    evaluationWork += Plan.evaluateAll(hypotheses, all);
    plans.clear();
    byState.forEach(List::clear);
    for (int i = 0; i < all.size(); i++) {
      Plan plan = all.get(i);
      plan.prefer(old.get(i));
      plan.prefer(stepped.get(i));
      if (plan.worth(plan.chances) > plans.value(plan.sample.state, plan.sample.weights) + 1e-12) {
        add(plan);
      }
    }
  }

  private void grow(int quota) {
    Sample[] batch = new Sample[quota * TRIED_PER_PLAN];
    double[] ahead = new double[batch.length];
    double[] gains = new double[batch.length];
    for (int i = 0; i < batch.length; i++) {
      batch[i] = samples.get(i == 0 ? 0 : tried++ % samples.size());
      ahead[i] = lookAhead(batch[i]);
      gains[i] = gain(batch[i], ahead[i]);
    }
    List<Integer> ranked =
        IntStream.range(0, batch.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -gains[i]))
            .toList();
    double least = Math.max(NEGLIGIBLE, gains[ranked.get(quota)] / 2);
    int added = 0;
    for (int i : ranked) {
      // An earlier plan of this batch may have served this sample too.
      if (added < quota && gains[i] > least && gain(batch[i], ahead[i]) > least) {
        Plan plan = new Plan(hypotheses, batch[i]);
        chooseSuccessors(plan);
        plan.prefer(plan.oneStep());
        add(plan);
        added++;
      }
    }
  }

  /** Samples were drawn in proportion to their nearness to the change, which is divided out. */
  private double gain(Sample sample, double ahead) {
    double now =
        Math.max(hypotheses.success(sample.weights), plans.value(sample.state, sample.weights));
    return ahead > now ? (ahead - now) / hypotheses.nearness(sample.weights) : 0;
  }

  private void chooseSuccessors(Plan plan) {
    lookAhead(plan.sample);
    plan.follow(outcomes[plan.sample.state], choices, byState);
  }

  private double lookAhead(Sample sample) {
    return plans.lookAhead(
        hypotheses.predict(sample.weights, false), outcomes[sample.state], choices);
  }

  private void add(Plan plan) {
    plans.add(plan.sample.state, plan.chances);
    byState.get(plan.sample.state).add(plan);
  }
}
