package org.epionset.config;

import java.util.Locale;

/** The five topics, by their role. */
public enum Topic {
  OBSERVATIONS,
  TABLES,
  ALARMS,
  STATUS,
  REJECTED;

  public String role() {
    return name().toLowerCase(Locale.ROOT);
  }
}
