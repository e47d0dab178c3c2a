package org.epionset.engine.series;

import java.io.Serializable;

/**
 * What the other members of a series' area had in one period.
 *
 * @param cases their sum as reported, or their population-weighted mean if they are rates. It may
 *     be rounded to about 2%, so a fraction does not make it a rate.
 * @param denominator the sum of theirs; NaN when there is none
 * @param variance of log(cases), where missing members were estimated; otherwise 0
 */
public record Rest(double cases, double denominator, double variance) implements Serializable {}
