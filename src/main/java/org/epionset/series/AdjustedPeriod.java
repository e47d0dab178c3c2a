package org.epionset.series;

import org.epionset.calendar.Period;

/** A period that is not judged as it was reported, and why. */
public record AdjustedPeriod(Period period, Adjustment adjustment) {}
