package org.epionset.edge.config;

import java.util.List;
import java.util.Locale;

/** The topics, by their role. */
public enum Topic {
  OBSERVATIONS,
  TABLES,
  ALARMS,
  STATUS,
  REJECTED,

  /** How far each webhook has got. Only notify needs it. */
  DELIVERIES,
  /** What people said of signals. Only serve writes it. */
  REVIEWS;

  public static final List<Topic> OF_THE_JOB =
      List.of(OBSERVATIONS, TABLES, ALARMS, STATUS, REJECTED);

  public String role() {
    return name().toLowerCase(Locale.ROOT);
  }
}
