package org.epionset.engine.plugin.plan;

import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * One result of a calibration.
 *
 * @param owner a series; with an empty region it stands for all series, or all of one indicator
 * @param slot which of the owner's plans this takes the place of, such as 2025/ISO_WEEK or delay
 * @param season set for a season's plan only
 */
public record Plan(SeriesId owner, String slot, @Nullable Season season, PlanContent content) {
  public static Plan ofSeason(SeriesId owner, Season season, PlanContent content) {
    return new Plan(owner, slotOf(season), season, content);
  }

  public static String slotOf(Season season) {
    return season.year() + "/" + season.unit();
  }
}
