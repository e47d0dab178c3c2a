package org.epionset.engine.watch.season;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesHistory;
import org.jspecify.annotations.Nullable;

/** The seasons that one series is fitted on, with empty ones left out and pandemics cut to size. */
final class PastSeasons {

  final Reporting reporting;

  /** How many seasons were complete enough to use, with or without an epidemic. */
  final int usable;

  /** Oldest first: the seasons with an epidemic, or all where none had one. */
  final List<PastSeason> seasons;

  private final boolean hadEpidemic;
  private final double typicalLevel;

  private PastSeasons(Reporting reporting, List<PastSeason> all) {
    this.reporting = reporting;
    usable = all.size();
    List<PastSeason> epidemics = all.stream().filter(PastSeason::hadEpidemic).toList();
    hadEpidemic = !epidemics.isEmpty() && !areChance(epidemics, all);
    seasons =
        hadEpidemic ? withoutEmpty(epidemics) : all.stream().map(PastSeason::asQuiet).toList();
    // Of two seasons far apart the lower is trusted: the other may be a pandemic.
    double[] levels = seasons.stream().mapToDouble(season -> season.level).sorted().toArray();
    double lower = levels[(levels.length - 1) / 2];
    typicalLevel = Math.min(Math.sqrt(lower * levels[levels.length / 2]), 2 * lower);
  }

  /** Null where no season can be used. */
  static @Nullable PastSeasons of(SeriesHistory history, SeasonSettings settings) {
    List<Integer> excluded = settings.excludedSeasons();
    List<SeasonValues> kept =
        history.seasons().stream()
            .filter(values -> !excluded.contains(values.season().year()))
            .toList();
    if (kept.isEmpty()) {
      return null;
    }
    kept = kept.subList(Math.max(0, kept.size() - SeasonTuning.MOST_SEASONS), kept.size());
    Reporting reporting = Reporting.of(kept, settings.fitted());
    List<PastSeason> all = new ArrayList<>();
    for (SeasonValues values : kept) {
      PastSeason season = PastSeason.of(values, reporting);
      if (season != null) {
        all.add(season);
      }
    }
    return all.isEmpty() ? null : new PastSeasons(reporting, all);
  }

  boolean hadEpidemic() {
    return hadEpidemic;
  }

  List<PastSeason> epidemics() {
    return hadEpidemic() ? seasons : List.of();
  }

  PastSeason latest() {
    return seasons.get(seasons.size() - 1);
  }

  /** The season's level, held within a factor 3 of the median season's. */
  double heldLevel(PastSeason season) {
    double reach = SeasonTuning.FARTHEST_FROM_TYPICAL;
    return Numerics.clamped(season.level, typicalLevel / reach, typicalLevel * reach);
  }

  /**
   * The geometric mean of a figure, recent seasons first in weight, with each value held within a
   * factor 3 of the median. NaN where no season has a positive value.
   */
  double typical(ToDoubleFunction<PastSeason> figure) {
    double median = Numerics.median(seasons, season -> Math.log(figure.applyAsDouble(season)), 0);
    double reach = Math.log(SeasonTuning.FARTHEST_FROM_TYPICAL);
    double sum = 0;
    double weight = 0;
    for (PastSeason season : seasons) {
      double log = Math.log(figure.applyAsDouble(season));
      sum *= SeasonTuning.EARLIER_SEASON_WEIGHT;
      weight *= SeasonTuning.EARLIER_SEASON_WEIGHT;
      if (Double.isFinite(log)) {
        sum += Numerics.clamped(log, median - reach, median + reach);
        weight++;
      }
    }
    return Math.exp(sum / weight);
  }

  /** Whether the epidemics are noise: at most half of the seasons, and no higher than the rest. */
  private static boolean areChance(List<PastSeason> epidemics, List<PastSeason> all) {
    double quiet =
        Numerics.median(
            all.stream().filter(season -> !season.hadEpidemic()).toList(),
            season -> season.level,
            0);
    return 2 * epidemics.size() <= all.size()
        && epidemics.stream()
            .allMatch(season -> season.level < SeasonTuning.SMALLEST_PAST_RISE * quiet);
  }

  /** Drops a season that is far below the median one, or never tops that one's quiet level. */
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
                    || (season.level >= SeasonTuning.EMPTY_SEASON_SHARE * middle.level
                        && season.epidemicRates().anyMatch(rate -> rate > middle.before())))
        .toList();
  }
}
