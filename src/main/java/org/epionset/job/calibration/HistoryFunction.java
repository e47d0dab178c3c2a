package org.epionset.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.job.detection.Intake;
import org.epionset.series.Counting;
import org.epionset.series.SeriesId;
import org.epionset.series.Submission;
import org.epionset.series.delay.ReportHistory;

/** Gathers each series' reports. Unreadable records are the detection job's to report. */
final class HistoryFunction extends KeyedProcessFunction<String, Intake, CalibrationInput> {
  private static final long serialVersionUID = 1L;

  private final Counting counting;
  private final Map<String, ReportHistory> histories = new HashMap<>();

  HistoryFunction(Counting counting) {
    this.counting = counting;
  }

  @Override
  public void processElement(Intake intake, Context context, Collector<CalibrationInput> out) {
    Submission submission =
        intake instanceof Intake.Report report
            ? report.observation()
            : intake instanceof Intake.Remove remove ? remove.removal() : null;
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
