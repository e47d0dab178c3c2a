package org.epionset.engine.series.delay;

import static org.epionset.engine.series.delay.DelayTuning.TUNING;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.epionset.engine.series.PackedBytes;
import org.jspecify.annotations.Nullable;

/**
 * What one series' revisions show of its delay, by the chain ladder: the growth from each age to
 * the next is the ratio of the sums over the periods known at both, and the share that is in at an
 * age is one over the product of all later growths.
 */
public final class DelayEvidence implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] logGrowth = new double[DelayTuning.ages()];
  private final double[] variance = new double[DelayTuning.ages()];
  // How many periods each figure rests on, sparse ones counting less.
  private final double[] growthWeight = new double[DelayTuning.ages()];
  private final double[] varianceWeight = new double[DelayTuning.ages()];
  private int raised;
  private int lowered;

  private DelayEvidence() {}

  static DelayEvidence of(List<Development> periods) {
    DelayEvidence evidence = new DelayEvidence();
    for (Development period : periods) {
      evidence.raised += period.rates[period.oldest] > period.first() ? 1 : 0;
      evidence.lowered += period.rates[period.oldest] < period.first() ? 1 : 0;
    }
    for (int place = 0; place + 1 < DelayTuning.ages(); place++) {
      evidence.learnGrowth(periods, place);
    }
    double[] shares = shares(evidence.logGrowth);
    for (int place = 0; place < shares.length; place++) {
      evidence.learnVariance(periods, shares, place);
    }
    return evidence;
  }

  /** The evidence of a group: each figure is the weighted mean of its series' figures. */
  public static DelayEvidence pooled(List<DelayEvidence> all) {
    DelayEvidence pool = new DelayEvidence();
    for (DelayEvidence each : all) {
      merge(pool.logGrowth, pool.growthWeight, each.logGrowth, each.growthWeight);
      merge(pool.variance, pool.varianceWeight, each.variance, each.varianceWeight);
      pool.raised += each.raised;
      pool.lowered += each.lowered;
    }
    return pool;
  }

  /**
   * A series' delay: its own figures drawn towards this group's. A series without evidence takes
   * the group's, and one whose many counts were never revised has none.
   */
  public ReportingDelay delayOf(@Nullable DelayEvidence given) {
    DelayEvidence own = given == null ? new DelayEvidence() : given;
    boolean neverRevised =
        own.raised + own.lowered == 0
            && Arrays.stream(own.growthWeight).anyMatch(weight -> weight >= TUNING.poolPeriods());
    if (neverRevised || !(own.showsADelay() || showsADelay())) {
      return ReportingDelay.NONE;
    }
    double[] growth = new double[DelayTuning.ages()];
    Arrays.setAll(
        growth,
        place ->
            mean(
                own.logGrowth[place],
                own.growthWeight[place],
                logGrowth[place],
                Math.min(growthWeight[place], TUNING.poolPeriods())));
    double[] shares = shares(growth);
    int ages = shares.length;
    while (ages > 0 && Math.abs(Math.log(shares[ages - 1])) <= -Math.log(TUNING.complete())) {
      ages--;
    }
    double[] variances = new double[shares.length];
    // An age without a figure of its own, as before the first release, takes the next one's.
    for (int place = shares.length - 1; place >= 0; place--) {
      double weight = Math.min(varianceWeight[place], TUNING.poolPeriods());
      boolean known = weight + own.varianceWeight[place] > 0 || place == shares.length - 1;
      variances[place] =
          known
              ? mean(own.variance[place], own.varianceWeight[place], variance[place], weight)
              : variances[place + 1];
    }
    return new ReportingDelay(rounded(shares, ages), rounded(variances, ages));
  }

  public void writeTo(PackedBytes out) {
    figures().forEach(out::putDoubles);
    out.putLong(raised);
    out.putLong(lowered);
  }

  public static DelayEvidence readFrom(PackedBytes.Reader in) {
    DelayEvidence evidence = new DelayEvidence();
    evidence
        .figures()
        .forEach(figure -> System.arraycopy(in.nextDoubles(), 0, figure, 0, figure.length));
    evidence.raised = in.nextInt();
    evidence.lowered = in.nextInt();
    return evidence;
  }

  private List<double[]> figures() {
    return List.of(logGrowth, variance, growthWeight, varianceWeight);
  }

  /** The sign test: whether revisions go one way more often than chance would have it. */
  private boolean showsADelay() {
    return Math.abs(raised - lowered) > TUNING.signErrors() * Math.sqrt(raised + lowered);
  }

  private void learnGrowth(List<Development> all, int place) {
    List<Development> periods =
        recent(all, period -> Double.isFinite(period.rates[place] + period.rates[place + 1]));
    double before = 0;
    double after = 0;
    for (Development period : periods) {
      before += period.rates[place];
      after += period.rates[place + 1];
    }
    if (after > 0) {
      // Where no case was in at the earlier age, about half a case keeps the growth finite.
      logGrowth[place] =
          Math.log(
              after
                  / Math.max(
                      before, Math.min(after / 100, periods.get(0).oneCase / 2 + after / 1000)));
      growthWeight[place] = weight(periods);
    }
  }

  /**
   * Learns the relative variance of past corrections at this age. With a share c reported, chance
   * explains (1 - c) / c for each case, and that part is taken off.
   */
  private void learnVariance(List<Development> all, double[] shares, int place) {
    List<Development> periods =
        recent(
            all,
            period ->
                Double.isFinite(period.rates[place])
                    && period.oldest >= Math.min(place + 7, shares.length - 1));
    double errors = 0;
    double squares = 0;
    for (Development period : periods) {
      double outcome = period.rates[period.oldest] / shares[period.oldest];
      double chance = outcome * period.oneCase * Math.abs(1 - shares[place]) / shares[place];
      errors += Math.pow(period.rates[place] / shares[place] - outcome, 2) - chance;
      squares += outcome * outcome;
    }
    if (squares > 0) {
      variance[place] = Math.max(0, errors / squares);
      varianceWeight[place] = weight(periods);
    }
  }

  /** The latest periods that qualify; none if they are too few. */
  private static List<Development> recent(List<Development> all, Predicate<Development> qualifies) {
    List<Development> known = new ArrayList<>(all.size());
    for (Development period : all) {
      if (qualifies.test(period)) {
        known.add(period);
      }
    }
    if (known.size() < TUNING.fewestPeriods()) {
      return List.of();
    }
    int lastUnlearnt = known.get(known.size() - 1).lastDay - TUNING.learntDays();
    int first = 0;
    while (known.get(first).lastDay <= lastUnlearnt) {
      first++;
    }
    return known.subList(first, known.size());
  }

  private static double weight(List<Development> periods) {
    double weight = 0;
    for (Development period : periods) {
      double cases = period.rates[period.oldest] / period.oneCase;
      weight += period.oneCase == 0 ? 1 : Math.min(1, cases / TUNING.casesPerPeriod());
    }
    return weight;
  }

  private static double[] shares(double[] logGrowth) {
    double[] shares = new double[logGrowth.length];
    double log = 0;
    for (int place = shares.length - 1; place >= 0; place--) {
      log -= logGrowth[place];
      shares[place] = Math.exp(log);
    }
    return shares;
  }

  private static void merge(double[] means, double[] weights, double[] more, double[] moreWeights) {
    for (int place = 0; place < means.length; place++) {
      means[place] = mean(means[place], weights[place], more[place], moreWeights[place]);
      weights[place] += moreWeights[place];
    }
  }

  private static double mean(double one, double weight, double other, double otherWeight) {
    return otherWeight == 0 ? one : (one * weight + other * otherWeight) / (weight + otherWeight);
  }

  /** Rounds to three digits, so that the order in which series were pooled changes nothing. */
  private static List<Float> rounded(double[] values, int count) {
    return Arrays.stream(values, 0, count)
        .mapToObj(value -> new BigDecimal(value, new MathContext(3)).floatValue())
        .toList();
  }
}
