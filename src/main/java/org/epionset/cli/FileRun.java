package org.epionset.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.calibration.Calibrator;
import org.epionset.config.Settings;
import org.epionset.monitor.JudgedSeries;
import org.epionset.series.Feed;
import org.epionset.wire.Records;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/** A file through the core, on all cores and without Flink. */
final class FileRun {
  private FileRun() {}

  /** Calibrates and judges each series. The listener may be called from any thread. */
  static List<JudgedSeries> judge(
      Settings settings, Feed feed, @Nullable Integer fromSeason, Consumer<JudgedSeries> listener) {
    int lastDay = feed.lastDay();
    return new Calibrator(settings.calibration(fromSeason, null))
        .calibrateAll(
            feed.counts(settings.monitor().counting()),
            (counts, calibration) -> {
              JudgedSeries judged =
                  JudgedSeries.of(
                      counts, calibration, TableCodec::hash, settings.monitor(), lastDay);
              listener.accept(judged);
              return judged;
            });
  }

  static List<SpecificRecordBase> records(List<JudgedSeries> all) {
    return all.parallelStream()
        .<SpecificRecordBase>flatMap(
            series ->
                Stream.concat(
                    series.events().stream().map(Records::of),
                    Stream.of(Records.of(series.status()))))
        .toList();
  }
}
