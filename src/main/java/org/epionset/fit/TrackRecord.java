package org.epionset.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesHistory;
import org.jspecify.annotations.Nullable;

/** The seasons that one series is fitted on, with empty ones left out and pandemics cut to size. */
final class TrackRecord {
  private static final int MOST_SEASONS = 10;
  private static final double WEIGHT_A_SEASON_EARLIER = 0.8;
  private static final double FARTHEST_FROM_TYPICAL = 3;
  private static final double EMPTY_BELOW = 1 / 20.0;

  final Measure measure;

  /** How many seasons were complete enough to use, with or without an epidemic. */
  final int usable;

  /** Oldest first: the seasons with an epidemic, or all where none had one. */
  final List<PastSeason> seasons;

  private final double typicalLevel;

  private TrackRecord(Measure measure, List<PastSeason> all) {
    this.measure = measure;
    usable = all.size();
    List<PastSeason> epidemics = all.stream().filter(PastSeason::hadEpidemic).toList();
    seasons = epidemics.isEmpty() ? all : withoutEmpty(epidemics);
    // Of two seasons far apart the lower is trusted: the other may be a pandemic.
    double[] levels = seasons.stream().mapToDouble(season -> season.level).sorted().toArray();
    double lower = levels[(levels.length - 1) / 2];
    typicalLevel = Math.min(Math.sqrt(lower * levels[levels.length / 2]), 2 * lower);
  }

  /** Null where no season can be used. */
  static @Nullable TrackRecord of(SeriesHistory history, FitOptions options) {
    List<Integer> excluded = options.excludedSeasons();
    List<SeasonValues> kept =
        history.seasons().stream()
            .filter(values -> !excluded.contains(values.season().year()))
            .toList();
    if (kept.isEmpty()) {
      return null;
    }
    kept = kept.subList(Math.max(0, kept.size() - MOST_SEASONS), kept.size());
    Measure measure = Measure.of(kept, options.given(history.series()).section("model"));
    List<PastSeason> all = new ArrayList<>();
    for (SeasonValues values : kept) {
      PastSeason season = PastSeason.of(values, measure);
      if (season != null) {
        all.add(season);
      }
    }
    return all.isEmpty() ? null : new TrackRecord(measure, all);
  }

  boolean hadEpidemic() {
    return latest().hadEpidemic();
  }

  List<PastSeason> epidemics() {
    return hadEpidemic() ? seasons : List.of();
  }

  PastSeason latest() {
    return seasons.get(seasons.size() - 1);
  }

  /** The season's level, held within a factor 3 of the median season's. */
  double heldLevel(PastSeason season) {
    return Figures.clamped(
        season.level, typicalLevel / FARTHEST_FROM_TYPICAL, typicalLevel * FARTHEST_FROM_TYPICAL);
  }

  /**
   * The geometric mean of a figure, recent seasons first in weight, with each value held within a
   * factor 3 of the median. NaN where no season has a positive value.
   */
  double typical(ToDoubleFunction<PastSeason> figure) {
    double median = Figures.median(seasons, season -> Math.log(figure.applyAsDouble(season)), 0);
    double reach = Math.log(FARTHEST_FROM_TYPICAL);
    double sum = 0;
    double weight = 0;
    for (PastSeason season : seasons) {
      double log = Math.log(figure.applyAsDouble(season));
      sum *= WEIGHT_A_SEASON_EARLIER;
      weight *= WEIGHT_A_SEASON_EARLIER;
      if (Double.isFinite(log)) {
        sum += Figures.clamped(log, median - reach, median + reach);
        weight++;
      }
    }
    return Math.exp(sum / weight);
  }

  /** Empty is far below the middle season, or never above that season's quiet weeks. */
  private static List<PastSeason> withoutEmpty(List<PastSeason> epidemics) {
    PastSeason middle =
        epidemics.stream()
            .sorted(Comparator.comparingDouble(season -> season.level))
            .toList()
            .get(epidemics.size() / 2);
    return epidemics.stream()
        .filter(
            season ->
                season.level >= middle.level
                    || (season.level >= EMPTY_BELOW * middle.level
                        && season.epidemicRates().anyMatch(rate -> rate > middle.before())))
        .toList();
  }
}
