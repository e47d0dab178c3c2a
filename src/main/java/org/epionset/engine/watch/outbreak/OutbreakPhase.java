package org.epionset.engine.watch.outbreak;

/** Where a series stands between outbreaks. */
public enum OutbreakPhase {
  /** Too few weeks have been seen to judge. Only a stated count can raise an OUTBREAK. */
  LEARNING,
  /** The counts are what the baseline expects. */
  QUIET,
  /** From an OUTBREAK until its OUTBREAK_END. */
  OUTBREAK
}
