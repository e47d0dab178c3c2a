package org.epionset.program.page;

import java.util.List;
import java.util.Optional;
import org.epionset.BadInputException;
import org.epionset.engine.calibration.SeriesSettings;
import org.epionset.engine.evaluate.BacktestResult;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.series.PerSeries;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;

/**
 * What a page is made from.
 *
 * @param source names the data for the reader
 */
public record Report(
    String source,
    List<SeriesView> series,
    MonitorOptions options,
    PerSeries<SeriesSettings> settings,
    @Nullable BacktestResult backtest,
    @Nullable RegionMap map) {
  /** One page that needs no other file. */
  public String html() {
    Optional<WaveView> waves = WaveView.of(series);
    List<SeasonView> seasons = SeasonView.allOf(series);
    if (waves.isEmpty() && seasons.isEmpty()) {
      throw new BadInputException(source + ": neither watch has a count to report on");
    }
    return Page.of(this, waves, seasons);
  }

  /** The end of the latest report, as an epoch day. */
  static int lastDay(List<SeriesView> series) {
    return series.stream()
        .mapToInt(each -> each.counts().lastReport().lastEpochDay())
        .max()
        .orElse(0);
  }
}
