package org.epionset.benchmark;

import java.time.LocalDate;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.program.job.detection.MonitorInput;

/**
 * The floor: counts each series' records, and emits a status for each and three alarms a season, of
 * constants.
 */
final class KeyedCounter extends AbstractStreamOperator<Envelope<?>>
    implements TwoInputStreamOperator<MonitorInput, MonitorInput, Envelope<?>> {
  private static final long serialVersionUID = 1L;
  private static final String ID = "0".repeat(36);
  private static final String TABLE = "0".repeat(16);
  private static final String MESSAGE = "x".repeat(150);

  private transient ValueState<Long> count;

  @Override
  public void open() {
    count = getRuntimeContext().getState(new ValueStateDescriptor<>("count", Types.LONG));
  }

  @Override
  public void processElement1(StreamRecord<MonitorInput> element) throws Exception {
    if (element.getValue() instanceof MonitorInput.Report report) {
      Long before = count.value();
      long seen = before == null ? 1 : before + 1;
      count.update(seen);
      LocalDate date = report.observation().period().lastDay();
      Double cases = report.observation().cases();
      emit(
          Envelope.of(
              new StatusRecord(
                  report.key(),
                  "",
                  2024,
                  "BEFORE",
                  date,
                  date,
                  "BEFORE",
                  cases,
                  null,
                  cases,
                  cases,
                  cases,
                  cases,
                  cases,
                  cases,
                  null,
                  "quickest",
                  TABLE)));
      if (seen == 14 || seen == 17 || seen == 24) {
        emit(
            Envelope.of(
                new AlarmRecord(
                    ID,
                    0,
                    "ONSET",
                    null,
                    report.key(),
                    "",
                    2024,
                    date,
                    "2024-W50",
                    cases,
                    null,
                    cases,
                    cases,
                    cases,
                    cases,
                    date,
                    null,
                    null,
                    "LOW",
                    "quickest",
                    TABLE,
                    MESSAGE)));
      }
    }
  }

  @Override
  public void processElement2(StreamRecord<MonitorInput> element) {}

  private void emit(Envelope<?> record) {
    output.collect(new StreamRecord<>(record));
  }
}
