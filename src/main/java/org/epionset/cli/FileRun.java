package org.epionset.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epionset.calibration.CalibrationOptions;
import org.epionset.calibration.Calibrator;
import org.epionset.calibration.SeriesPlan;
import org.epionset.calibration.WavePlan;
import org.epionset.calibration.WaveStart;
import org.epionset.config.Settings;
import org.epionset.monitor.JudgedSeries;
import org.epionset.series.Feed;
import org.epionset.wire.Envelope;
import org.epionset.wire.Records;
import org.epionset.wire.plan.TableCodec;
import org.jspecify.annotations.Nullable;

/** A file through the core, on all cores and without Flink. */
final class FileRun {
  private FileRun() {}

  /** Calibrates and judges each series. The listener may be called from any thread. */
  static List<JudgedSeries> judge(
      Settings settings, Feed feed, @Nullable Integer fromSeason, Consumer<JudgedSeries> listener) {
    int lastDay = feed.lastDay();
    CalibrationOptions options = settings.calibration(fromSeason, null);
    WavePlan waves = WavePlan.solve(settings.watches(), WaveStart.from(options.firstDay()));
    return new Calibrator(options)
        .calibrateAll(
            feed.counts(settings.monitor().counting()),
            calibration -> {
              SeriesPlan plan =
                  calibration.plan(
                      settings.watches().of(calibration.counts().series()),
                      waves,
                      TableCodec::hash);
              JudgedSeries judged = JudgedSeries.of(calibration, plan, settings.monitor(), lastDay);
              listener.accept(judged);
              return judged;
            });
  }

  static List<Envelope<?>> records(List<JudgedSeries> all) {
    return all.parallelStream()
        .<Envelope<?>>flatMap(
            series ->
                Stream.concat(
                    series.events().stream().map(Records::of),
                    Stream.of(Records.of(series.status()))))
        .toList();
  }
}
