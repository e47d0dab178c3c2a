package org.epionset.engine.watch.season;

/** How an epidemic's level compares with past ones. */
public enum Intensity {
  LOW,
  MEDIUM,
  HIGH,
  VERY_HIGH
}
