package org.epionset.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.feed.SeriesHistory;
import org.epionset.job.detection.Intake;

/** Gathers each series' latest counts. Unreadable records are the detection job's to report. */
final class HistoryFunction extends KeyedProcessFunction<String, Intake, SeriesHistory> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final Map<String, SeriesReports> series = new HashMap<>();

  HistoryFunction(CalibrationOptions options) {
    this.options = options;
  }

  @Override
  public void processElement(Intake intake, Context context, Collector<SeriesHistory> out) {
    if (intake instanceof Intake.Report report) {
      SeriesReports reports = series.get(report.key());
      if (reports == null) {
        reports = new SeriesReports(options.calendar(), report.observation());
        series.put(report.key(), reports);
        context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
      }
      reports.add(report.observation());
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<SeriesHistory> out) {
    out.collect(
        Objects.requireNonNull(series.remove(context.getCurrentKey()))
            .history(options.absentIsZero()));
  }
}
