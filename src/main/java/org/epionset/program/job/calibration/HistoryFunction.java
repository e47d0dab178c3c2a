package org.epionset.program.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.Submission;
import org.epionset.engine.series.delay.ReportHistory;
import org.epionset.program.job.detection.MonitorInput;

/** Gathers each series' reports. Unreadable records are the detection job's to report. */
final class HistoryFunction extends KeyedProcessFunction<String, MonitorInput, CalibrationInput> {
  private static final long serialVersionUID = 1L;

  private final Counting counting;
  private final Map<String, ReportHistory> histories = new HashMap<>();

  HistoryFunction(Counting counting) {
    this.counting = counting;
  }

  @Override
  public void processElement(MonitorInput input, Context context, Collector<CalibrationInput> out) {
    Submission submission =
        input instanceof MonitorInput.Report report
            ? report.observation()
            : input instanceof MonitorInput.Remove remove ? remove.removal() : null;
    if (submission != null) {
      histories
          .computeIfAbsent(
              context.getCurrentKey(),
              key -> {
                context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
                return new ReportHistory(counting);
              })
          .take(submission);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<CalibrationInput> out) {
    String key = context.getCurrentKey();
    ReportHistory history = Objects.requireNonNull(histories.remove(key));
    if (!history.isEmpty()) {
      out.collect(new CalibrationInput.History(history.counts(SeriesId.fromKey(key))));
    }
  }
}
