package org.epionset.engine.series;

/** Limits that hold for files and records alike, well above real use. */
public final class Limits {
  public static final int NAME_LENGTH = 200;
  public static final double COUNT = 1e12;
  public static final int RECORD_BYTES = 64 * 1024;

  /** A period may end this many days from now: a running week, in any time zone. */
  public static final int DAYS_AHEAD = 14;

  private Limits() {}
}
