package org.epionset.engine.plugin;

import java.io.Serializable;

/** What the user says of one watch in one series. */
public interface WatchSettings extends Serializable {
  /**
   * The chance of a false alarm in a year that the watch is held to; NaN where it is held to none.
   */
  double alpha();

  WatchSettings withAlpha(double alpha);

  /** Whether the settings give a model in full, so that a plan can be made before any count. */
  default boolean givesModel() {
    return false;
  }
}
