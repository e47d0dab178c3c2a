package org.epionset.engine.plugin.view;

import java.util.List;

/**
 * Every series over one stretch of time: a season, or the whole file.
 *
 * @param year in which the stretch starts
 * @param curves they end with the last period that was over when the feed ended
 */
public record Panel(
    String label,
    int year,
    TimeAxis axis,
    List<Curve> curves,
    Summary summary,
    List<Cautions> cautions) {
  /** How many of the axis' periods were over when the feed ended. */
  public int elapsed() {
    return curves.get(0).points().size();
  }
}
