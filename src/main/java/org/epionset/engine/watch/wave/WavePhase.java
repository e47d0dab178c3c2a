package org.epionset.engine.watch.wave;

/** Where a series stands between waves. */
public enum WavePhase {
  /** Too few weeks have been seen to judge. */
  LEARNING,
  /** The counts scatter about the baseline. */
  QUIET,
  /** From a RISE until its FALL, which includes the peak. */
  RISING,
  /** After a FALL, while the baseline follows the level down. A new RISE is possible. */
  RECEDING
}
