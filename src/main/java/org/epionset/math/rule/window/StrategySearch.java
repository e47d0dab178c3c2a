package org.epionset.math.rule.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.math.model.Lattice;

/**
 * Point-based policy iteration. Each round adds strategies at the samples where looking one step
 * ahead gains most, lets every strategy choose its successors afresh, and evaluates them all
 * exactly.
 */
final class StrategySearch {
  private static final int FEWEST_ROUNDS = 14;
  private static final int MOST_ROUNDS = 32;
  private static final int CLOSING_ROUNDS = 2;
  private static final double GROWTH = 1.3;
  private static final int TRIED_PER_PLAN = 4;
  private static final int MOST_ADDED = 1000;

  // Gains, relative to the chance that the change is near, that are not worth a strategy.
  private static final double NEGLIGIBLE = 2e-6;

  private final Hypotheses hypotheses;
  private final Outcomes[] outcomes;
  private final List<Sample> samples;
  private final Strategies strategies;
  private final List<List<Strategy>> byState = new ArrayList<>();
  private final int[] choices;
  private int tried;
  private double evaluationWork;

  StrategySearch(Hypotheses hypotheses, Lattice lattice, List<Sample> samples) {
    this.hypotheses = hypotheses;
    this.samples = samples;
    outcomes = Outcomes.of(lattice, hypotheses.lawCount());
    strategies = new Strategies(hypotheses, lattice.states());
    choices = new int[Arrays.stream(outcomes).mapToInt(Outcomes::size).max().orElseThrow()];
    for (int state = 0; state < lattice.states(); state++) {
      byState.add(new ArrayList<>());
      add(new Strategy(hypotheses, new Sample(state, hypotheses.prior(true))));
    }
  }

  Strategies search(double work) {
    double quota = 2 + byState.size() / 4.0;
    for (int round = 0;
        round < FEWEST_ROUNDS || (round < MOST_ROUNDS && strategies.work() + evaluationWork < work);
        round++) {
      grow((int) quota);
      improve();
      quota = Math.min(MOST_ADDED, quota * (round < FEWEST_ROUNDS / 2 ? 1 : GROWTH));
    }
    for (int round = 0; round < CLOSING_ROUNDS; round++) {
      improve();
    }
    return strategies;
  }

  /**
   * Lets every strategy choose its successors again, and evaluates them all exactly. With few
   * strategies that can lower a value, as when they wait for each other for ever. So each keeps the
   * best of its old, its one-step and its exact chances.
   */
  private void improve() {
    List<Strategy> all = byState.stream().flatMap(List::stream).toList();
    all.forEach(this::chooseSuccessors);
    List<double[]> old = all.stream().map(strategy -> strategy.chances.clone()).toList();
    List<double[]> stepped = all.stream().map(Strategy::oneStep).toList();
    evaluationWork += Strategy.evaluateAll(hypotheses, all);
    strategies.clear();
    byState.forEach(List::clear);
    for (int i = 0; i < all.size(); i++) {
      Strategy strategy = all.get(i);
      strategy.prefer(old.get(i));
      strategy.prefer(stepped.get(i));
      if (strategy.worth(strategy.chances)
          > strategies.value(strategy.sample.state, strategy.sample.weights) + 1e-12) {
        add(strategy);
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
      // An earlier strategy of this batch may have served this sample too.
      if (added < quota && gains[i] > least && gain(batch[i], ahead[i]) > least) {
        Strategy strategy = new Strategy(hypotheses, batch[i]);
        chooseSuccessors(strategy);
        strategy.prefer(strategy.oneStep());
        add(strategy);
        added++;
      }
    }
  }

  /** What looking ahead gains, divided by the nearness in proportion to which samples are drawn. */
  private double gain(Sample sample, double ahead) {
    double now =
        Math.max(
            hypotheses.success(sample.weights), strategies.value(sample.state, sample.weights));
    return ahead > now ? (ahead - now) / hypotheses.nearness(sample.weights) : 0;
  }

  private void chooseSuccessors(Strategy strategy) {
    lookAhead(strategy.sample);
    strategy.follow(outcomes[strategy.sample.state], choices, byState);
  }

  private double lookAhead(Sample sample) {
    return strategies.lookAhead(
        hypotheses.predict(sample.weights, false), outcomes[sample.state], choices);
  }

  private void add(Strategy strategy) {
    strategies.add(strategy.sample.state, strategy.chances);
    byState.get(strategy.sample.state).add(strategy);
  }
}
