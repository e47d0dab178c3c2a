package org.epionset.monitor;

import org.epionset.rule.Reading;
import org.jspecify.annotations.Nullable;

/**
 * One period as the detector saw it.
 *
 * @param index the period's place in the season, from 0
 * @param expected the count expected without an epidemic
 * @param reading of the rule that is running, with the probabilities of the season's three phases
 * @param intensity during an epidemic, where past seasons give a scale
 */
public record Assessment(
    int index,
    double cases,
    double denominator,
    double expected,
    Phase phase,
    Reading reading,
    @Nullable Intensity intensity) {}
