package org.epionset.math.simulation;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A mean over simulated seasons. */
public record Estimate(double mean, double standardError) {
  static Estimate of(SummaryStatistics values) {
    return new Estimate(
        values.getMean(), values.getStandardDeviation() / Math.sqrt((double) values.getN()));
  }
}
