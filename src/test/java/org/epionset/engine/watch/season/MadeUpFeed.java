package org.epionset.engine.watch.season;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epionset.edge.config.Settings;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.WeekSystem;

/** Seasons of known shape for tests. In season 40-20 of 2018, weeks 12 and 13 are the holidays. */
public final class MadeUpFeed {
  public static final int YEAR = 2018;

  private final SeasonCalendar calendar;
  private final PeriodUnit unit;
  private final Map<String, List<SeasonValues>> regions = new TreeMap<>();
  private final RandomGenerator random = new Well19937c(7);

  public MadeUpFeed(String window, PeriodUnit unit) {
    calendar = SeasonCalendar.of(window, WeekSystem.ISO, true);
    this.unit = unit;
  }

  public static MadeUpFeed weekly() {
    return new MadeUpFeed("40-20", PeriodUnit.ISO_WEEK);
  }

  /** Quiet, but for the weeks from first to last. */
  public static IntToDoubleFunction wave(double quiet, double high, int first, int last) {
    return week -> week >= first && week <= last ? high : quiet;
  }

  /** Negative binomial counts around the means. */
  public IntToDoubleFunction noisy(IntToDoubleFunction means, double size) {
    GammaDistribution gamma = new GammaDistribution(random, size, 1 / size);
    return i ->
        new PoissonDistribution(random, means.applyAsDouble(i) * gamma.sample(), 1e-12, 100_000)
            .sample();
  }

  /** Adds the seasons just before YEAR, oldest first. */
  public MadeUpFeed with(String region, IntToDoubleFunction... seasons) {
    for (int i = 0; i < seasons.length; i++) {
      with(region, values(YEAR - seasons.length + i, seasons[i]));
    }
    return this;
  }

  public MadeUpFeed with(String region, SeasonValues values) {
    regions.computeIfAbsent(region, name -> new ArrayList<>()).add(values);
    return this;
  }

  public Season season(int year) {
    return calendar.season(year, unit);
  }

  public SeasonValues values(int year, IntToDoubleFunction cases) {
    Season season = season(year);
    return SeasonValues.of(
        season, IntStream.range(0, season.periods()).mapToDouble(cases).toArray());
  }

  public SeriesHistory history(String region) {
    return new SeriesHistory(SeriesId.of(region), unit, regions.getOrDefault(region, List.of()));
  }

  public List<SeriesCounts> counts() {
    return regions.keySet().stream()
        .map(
            region ->
                SeriesCounts.of(
                    history(region).seasons().stream()
                        .flatMap(values -> values.counts().stream())
                        .map(
                            count ->
                                Observation.of(
                                    SeriesId.of(region),
                                    count.period(),
                                    count.cases(),
                                    count.denominator()))
                        .toList(),
                    Counting.USUAL))
        .toList();
  }

  public Pool pool(PerSeries<SeasonSettings> settings) {
    return Pool.learn(
        regions.keySet().stream().map(region -> history(region).before(YEAR)).toList(),
        settings::of);
  }

  public Fit fit(String region) {
    return fit(region, Map.of());
  }

  public Fit fit(String region, Map<String, ?> given) {
    PerSeries<SeasonSettings> settings = settings(Spec.of(given));
    return Fit.of(history(region), season(YEAR), pool(settings), settings.of(SeriesId.of(region)));
  }

  public static PerSeries<SeasonSettings> settings(Spec given) {
    return Settings.of(given).watches().map(SeasonSettings::of);
  }
}
