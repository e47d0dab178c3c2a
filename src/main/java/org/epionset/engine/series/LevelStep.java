package org.epionset.engine.series;

import java.io.Serializable;

/**
 * An abrupt and lasting change of level, as when reporters join or leave.
 *
 * @param foundDay the epoch day that ended the period in which it became clear
 * @param before the old level, in cases a period for each unit of denominator
 * @param factor the new level over the old
 */
public record LevelStep(int foundDay, double before, double factor) implements Serializable {}
