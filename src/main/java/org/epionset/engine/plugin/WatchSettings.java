package org.epionset.engine.plugin;

import java.io.Serializable;

/** What the user says of one watch in one series. */
public interface WatchSettings extends Serializable {
  /** Whether the settings give a model in full, so that a plan can be made before any count. */
  default boolean givesModel() {
    return false;
  }
}
