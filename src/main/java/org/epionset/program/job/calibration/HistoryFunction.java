package org.epionset.program.job.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.engine.area.FeedHistory;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Submission;
import org.epionset.program.job.detection.MonitorInput;

/**
 * Gathers each family's reports, and sums its areas. A series outside any area is a family of its
 * own. Unreadable records are the detection job's to report.
 */
final class HistoryFunction extends KeyedProcessFunction<String, MonitorInput, CalibrationInput> {
  private static final long serialVersionUID = 1L;

  private final Hierarchy hierarchy;
  private final Counting counting;
  private final Map<String, FeedHistory> families = new HashMap<>();

  HistoryFunction(Hierarchy hierarchy, Counting counting) {
    this.hierarchy = hierarchy;
    this.counting = counting;
  }

  @Override
  public void processElement(MonitorInput input, Context context, Collector<CalibrationInput> out) {
    Submission submission = input.submission();
    if (submission != null) {
      families
          .computeIfAbsent(
              context.getCurrentKey(),
              key -> {
                context.timerService().registerEventTimeTimer(CalibrationTopology.END_OF_INPUT);
                return new FeedHistory(hierarchy, counting);
              })
          .take(submission);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<CalibrationInput> out) {
    Objects.requireNonNull(families.remove(context.getCurrentKey()))
        .counts()
        .forEach(counts -> out.collect(new CalibrationInput.History(counts)));
  }
}
