package org.epionset.math.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.math.rule.Specs.figure;
import static org.epionset.math.rule.Specs.randomMatrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.epionset.engine.settings.Spec;
import org.epionset.math.rule.Histories.Truth;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random chains and priors, whose changes come soon enough for all histories to be listed. */
class EnumerationTest {
  private static final double ROUNDING = 1.5e-4;

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void windowReachesTheOptimum(int seed) {
    Draw draw = new Draw(seed);
    double[][] before = draw.matrix();
    double[][] during = draw.matrix();
    double pi = draw.atom();
    double p = draw.p();
    int late = draw.random.nextInt(draw.states == 2 ? 5 : 3);
    int early = draw.random.nextInt(3);
    List<Truth> truths = new ArrayList<>();
    for (int onset = 0; onset <= draw.depth + early; onset++) {
      truths.add(oneChange(geometric(pi, p, onset), before, during, onset, late, early));
    }
    check(
        Map.of("type", "chain", "before", before, "during", during),
        Map.of("type", "window", "pi", pi, "p", p, "late", late, "early", early),
        new Histories(truths, draw.depth, false));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void betweenReachesTheOptimum(int seed) {
    checkTwoChanges(new Draw(100 + seed), "between");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothReachesTheOptimum(int seed) {
    checkTwoChanges(new Draw(200 + seed), "both");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void uncertainReachesTheOptimum(int seed) {
    Draw draw = new Draw(300 + seed);
    double[][][] before = new double[1 + seed % 3][][];
    double[][][] during = new double[1 + seed % 4][][];
    Arrays.setAll(before, i -> draw.matrix());
    Arrays.setAll(during, j -> draw.matrix());
    double[][] weight = new double[before.length][during.length];
    double[][] pi = new double[before.length][during.length];
    double[][] p = new double[before.length][during.length];
    for (int i = 0; i < before.length; i++) {
      Arrays.setAll(weight[i], j -> j == 2 ? 0 : draw.random.nextDouble());
      Arrays.setAll(pi[i], j -> draw.atom());
      Arrays.setAll(p[i], j -> draw.p());
    }
    double total = Arrays.stream(weight).flatMapToDouble(Arrays::stream).sum();
    int precision = draw.random.nextInt(draw.states == 2 ? 4 : 2);
    List<Truth> truths = new ArrayList<>();
    for (int i = 0; i < before.length; i++) {
      for (int j = 0; j < during.length; j++) {
        for (int onset = 1; onset <= draw.depth + precision; onset++) {
          double prior = weight[i][j] / total * geometric(pi[i][j], p[i][j], onset - 1);
          truths.add(oneChange(prior, before[i], during[j], onset, precision, precision));
        }
      }
    }
    check(
        Map.of("type", "chain", "beforeCandidates", before, "duringCandidates", during),
        Map.of("type", "uncertain", "weight", weight, "pi", pi, "p", p, "precision", precision),
        new Histories(truths, draw.depth, false));
  }

  private static void checkTwoChanges(Draw draw, String type) {
    double[][] before = draw.matrix();
    double[][] during = draw.matrix();
    double[][] after = draw.matrix();
    double pi = draw.atom();
    double rho = draw.atom();
    double p1 = draw.p();
    double p2 = draw.p();
    boolean both = type.equals("both");
    List<Truth> truths = new ArrayList<>();
    for (int i = 0; i <= draw.depth; i++) {
      for (int j = i; j <= draw.depth + 1; j++) {
        int onset = i;
        int end = j;
        truths.add(
            new Truth(
                geometric(pi, p1, onset) * geometric(rho, p2, end - onset),
                step -> step < onset ? before : step < end ? during : after,
                onset,
                both ? onset : end - 1,
                end));
      }
    }
    check(
        Map.of("type", "chain", "before", before, "during", during, "after", after),
        Map.of("type", type, "pi", pi, "rho", rho, "p1", p1, "p2", p2),
        new Histories(truths, draw.depth, both));
  }

  private static void check(Map<String, ?> model, Map<String, ?> rule, Histories histories) {
    Solution solution = Specs.solve(Spec.of(model), Spec.of(rule), Effort.FINE);
    double optimum = histories.optimum();
    assertThat(histories.slack()).isLessThan(8e-4);
    assertThat(Specs.success(solution))
        .isBetween(optimum - ROUNDING, optimum + histories.slack() + ROUNDING);
    if (solution.figures().containsKey("upperBound")) {
      assertThat(figure(solution, "upperBound"))
          .isBetween(optimum - 1e-6, optimum + histories.slack() + ROUNDING);
    }
  }

  private static Truth oneChange(
      double prior, double[][] before, double[][] during, int onset, int late, int early) {
    return new Truth(prior, step -> step < onset ? before : during, onset - early, onset + late, 0);
  }

  private static double geometric(double atom, double p, int wait) {
    return wait == 0 ? atom : (1 - atom) * Math.pow(p, wait - 1) * (1 - p);
  }

  private static final class Draw {
    final Random random;
    final int states;
    final int depth;

    Draw(int seed) {
      random = new Random(7919L * seed);
      states = seed % 3 == 0 ? 3 : 2;
      depth = states == 2 ? 15 : 9;
    }

    double[][] matrix() {
      return randomMatrix(states, random);
    }

    double atom() {
      return new double[] {0, 0, 0, 0.1, 0.1, 0.3, 0.6, 0.97, 1}[random.nextInt(9)];
    }

    double p() {
      return (states == 2 ? 0.5 : 0.33) * (1 - 0.4 * random.nextDouble());
    }
  }
}
