package org.epionset.engine.calibration;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.wave.WaveBoundary;
import org.epionset.engine.watch.wave.WaveSettings;
import org.epionset.engine.watch.wave.WaveWatch;
import org.jspecify.annotations.Nullable;

/**
 * The wave watch's plan for all series: a boundary for each alpha in use, and no fit.
 *
 * @param boundaries by their alpha
 */
public record WavePlan(
    PerSeries<WaveSettings> settings, SortedMap<Double, WaveBoundary> boundaries, WaveStart start) {
  public static WavePlan solve(PerSeries<SeriesSettings> all, WaveStart start) {
    PerSeries<WaveSettings> settings = all.map(SeriesSettings::wave);
    SortedMap<Double, WaveBoundary> boundaries = new TreeMap<>();
    settings
        .values()
        .filter(WaveSettings::on)
        .forEach(each -> boundaries.computeIfAbsent(each.alpha(), WaveBoundary::solve));
    return new WavePlan(settings, boundaries, start);
  }

  /** Absent where the watch is off. The time is that of the series' earliest report. */
  public SeriesPlan.@Nullable Wave of(SeriesId series, long firstReportedAt) {
    WaveSettings own = settings.of(series);
    WaveBoundary boundary = own.on() ? boundaries.get(own.alpha()) : null;
    return boundary == null
        ? null
        : new SeriesPlan.Wave(
            new WaveWatch(boundary, own.minimumCases()),
            31L * Arrays.hashCode(boundary.values()) + Double.hashCode(own.minimumCases()),
            start.firstDayOf(series, firstReportedAt));
  }
}
