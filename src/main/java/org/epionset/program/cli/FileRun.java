package org.epionset.program.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.Records;
import org.epionset.edge.wire.plan.TableCodec;
import org.epionset.engine.calibration.CalibrationOptions;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.calibration.WavePlan;
import org.epionset.engine.calibration.WaveStart;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.series.Feed;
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
