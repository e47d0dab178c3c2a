package org.epionset.engine.series;

/**
 * Withdraws a series, such as one with a misspelt name.
 *
 * @param version a report time; the reports up to it are withdrawn, and later ones start the series
 *     anew
 */
public record Removal(SeriesId series, long version) implements Submission {}
