package org.epionset.engine.watch.wave;

import java.io.Serializable;

/**
 * What the user says of one series' wave watch.
 *
 * @param alpha the chance of a false RISE in a year without a wave
 */
public record WaveSettings(boolean on, double alpha, double minimumCases) implements Serializable {}
