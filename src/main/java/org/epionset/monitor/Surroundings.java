package org.epionset.monitor;

import java.util.List;
import org.epionset.calendar.Season;
import org.epionset.feed.SeriesId;
import org.jspecify.annotations.Nullable;

/** What the monitor needs from the platform that runs it, for the series in hand. */
public interface Surroundings {
  /** Milliseconds since the epoch. */
  long now();

  @Nullable NamedTable table(SeriesId series, Season season);

  /** Rises with every change of any table, so that a look-up can be kept until then. */
  long tableChanges();

  void emit(Event event);

  void emit(Status status);

  /** Seasons before the latest are stored apart, as the next period does not touch them. */
  @Nullable SeasonState pastSeason(int year);

  List<SeasonState> pastSeasons();

  void storePast(SeasonState season);

  void dropPast(int year);
}
