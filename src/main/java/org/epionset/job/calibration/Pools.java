package org.epionset.job.calibration;

import java.io.Serializable;
import java.util.SortedMap;
import org.epionset.fit.Pool;

/** For a group of like series: the seasons to calibrate, each with what was known before it. */
record Pools(String group, SortedMap<Integer, Pool> bySeason) implements Serializable {}
