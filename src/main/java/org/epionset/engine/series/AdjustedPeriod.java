package org.epionset.engine.series;

import org.epionset.math.calendar.Period;

/** A period that is not judged as it was reported, and why. */
public record AdjustedPeriod(Period period, Adjustment adjustment) {}
