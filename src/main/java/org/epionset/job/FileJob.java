package org.epionset.job;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;
import org.apache.flink.util.CloseableIterator;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.TableRecord;
import org.epionset.calibration.CalibrationNotes;
import org.epionset.calibration.CalibrationOptions;
import org.epionset.calibration.WavePlan;
import org.epionset.calibration.WaveStart;
import org.epionset.config.RecordFormat;
import org.epionset.config.Settings;
import org.epionset.job.calibration.CalibrationTopology;
import org.epionset.job.detection.DetectionTopology;
import org.epionset.job.detection.Intake;
import org.epionset.job.detection.MonitorFunction;
import org.epionset.job.detection.TableUpdate;
import org.epionset.job.state.JavaCodec;
import org.epionset.job.state.RecordCodec;
import org.epionset.monitor.Deadlines;
import org.epionset.series.Feed;
import org.epionset.wire.DelayCodec;
import org.epionset.wire.Envelope;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.TableCodec;
import org.epionset.wire.WavePlanCodec;
import org.jspecify.annotations.Nullable;

/** Both topologies in one job, with a file in place of the topics. */
public final class FileJob {
  private FileJob() {}

  /** Returns every alarm record, and each series' last status. */
  public static List<Envelope<?>> run(
      Settings settings,
      Feed feed,
      @Nullable Integer fromSeason,
      Consumer<CalibrationNotes> notes) {
    StreamExecutionEnvironment flink = Environments.bounded(settings.flink());
    DataStream<Intake> observations = FeedSource.of(flink, feed);
    CalibrationOptions options = settings.calibration(fromSeason, null);
    CalibrationTopology calibration = CalibrationTopology.of(observations, options);
    WavePlan waves = WavePlan.solve(settings.watches(), WaveStart.from(options.firstDay()));
    byte[] wavePlan = new RecordWriter(RecordFormat.AVRO).write(WavePlanCodec.record(waves, null));
    DataStream<TableUpdate> tables =
        calibration
            .tables()
            .map(new AsUpdate(), TableUpdate.TYPE)
            .name("tables")
            .union(
                flink
                    .fromData(TableUpdate.TYPE, new TableUpdate.Waves(ByteBuffer.wrap(wavePlan)))
                    .name("wave plan"));
    DataStream<Envelope<?>> records =
        DetectionTopology.monitor(
            observations,
            tables,
            new MonitorFunction(settings, Instant.ofEpochMilli(Deadlines.endOf(feed.lastDay()))));
    // One stream, because a client that reads two in turn blocks the job on the unread one.
    DataStream<Either<CalibrationNotes, Envelope<?>>> results =
        records
            .map(
                Either::<CalibrationNotes, Envelope<?>>Right,
                Types.EITHER(JavaCodec.typeOf(CalibrationNotes.class), RecordCodec.TYPE))
            .union(
                calibration
                    .notes()
                    .map(
                        Either::<CalibrationNotes, Envelope<?>>Left,
                        Types.EITHER(JavaCodec.typeOf(CalibrationNotes.class), RecordCodec.TYPE)));
    List<Envelope<?>> all = new ArrayList<>();
    Jobs.call(
        "detection",
        () -> {
          CloseableIterator<Either<CalibrationNotes, Envelope<?>>> collected =
              results.collectAsync();
          JobClient job = flink.executeAsync("EpiOnset on a file");
          collected.forEachRemaining(
              each -> {
                if (each.isLeft()) {
                  notes.accept(each.left());
                } else {
                  all.add(each.right());
                }
              });
          return job.getJobExecutionResult().get();
        });
    return all;
  }

  /** Numbers the tables as a topic would, with a partition for each subtask. */
  private static final class AsUpdate extends RichMapFunction<Envelope<?>, TableUpdate> {
    private static final long serialVersionUID = 1L;

    private transient @Nullable TableCodec codec;
    private long offset;

    @Override
    public TableUpdate map(Envelope<?> table) {
      if (codec == null) {
        codec = new TableCodec();
      }
      int partition = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
      return table.record() instanceof DelayRecord delay
          ? new TableUpdate.Delay(
              DelayCodec.seriesOf(delay).key(),
              partition,
              offset++,
              ByteBuffer.wrap(new RecordWriter(RecordFormat.AVRO).write(delay)))
          : TableUpdate.Assign.of((TableRecord) table.record(), codec, partition, offset++, 0);
    }
  }
}
