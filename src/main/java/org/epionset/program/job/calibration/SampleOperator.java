package org.epionset.program.job.calibration;

import java.util.HashMap;
import java.util.Map;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.PoolSample;
import org.epionset.engine.series.SeriesCounts;

/**
 * Draws each subtask's sample of each group of like series. The samples are merged where they are
 * used.
 */
final class SampleOperator extends AbstractStreamOperator<PoolSample>
    implements OneInputStreamOperator<CalibrationInput, PoolSample> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final Map<String, PoolSample> samples = new HashMap<>();

  SampleOperator(CalibrationOptions options) {
    this.options = options;
  }

  @Override
  public void processElement(StreamRecord<CalibrationInput> element) {
    SeriesCounts counts = ((CalibrationInput.History) element.getValue()).counts();
    samples
        .computeIfAbsent(PoolSample.groupOf(counts), group -> new PoolSample(group, options))
        .add(counts);
  }

  /** The samples must be on their way before the watermark that starts the calibration. */
  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() == CalibrationTopology.END_OF_INPUT) {
      finish();
    }
    super.processWatermark(mark);
  }

  @Override
  public void finish() {
    samples.values().forEach(sample -> output.collect(new StreamRecord<>(sample)));
    samples.clear();
  }
}
