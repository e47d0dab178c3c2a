package org.epionset.job;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;
import org.apache.flink.util.CloseableIterator;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.avro.TableRecord;
import org.epionset.input.Feed;
import org.epionset.job.calibration.CalibrationOptions;
import org.epionset.job.calibration.CalibrationTopology;
import org.epionset.job.calibration.Outcome;
import org.epionset.job.detection.DetectionTopology;
import org.epionset.job.detection.Intake;
import org.epionset.job.detection.MonitorFunction;
import org.epionset.job.detection.TableUpdate;
import org.epionset.job.state.JavaCodec;
import org.epionset.job.state.RecordCodec;
import org.epionset.monitor.Deadlines;
import org.epionset.settings.Settings;
import org.epionset.wire.StandingEvents;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/** Both topologies in one job, with a file in place of the topics. */
public final class FileJob {
  /** What stands when the file ends. The tables are there only if asked for. */
  public record Result(
      List<AlarmRecord> events, List<StatusRecord> statuses, List<TableRecord> tables) {}

  private FileJob() {}

  public static Result run(
      Settings settings,
      Feed feed,
      @Nullable Integer fromSeason,
      boolean keepTables,
      Consumer<Outcome> outcomes) {
    StreamExecutionEnvironment flink = Environments.bounded(settings.flink());
    DataStream<Intake> observations = FeedSource.of(flink, feed);
    CalibrationTopology calibration =
        CalibrationTopology.of(observations, CalibrationOptions.of(settings, fromSeason, false));
    DataStream<TableUpdate> tables =
        calibration.tables().map(new AsUpdate(), TableUpdate.TYPE).name("tables");
    DataStream<SpecificRecordBase> records =
        DetectionTopology.monitor(observations, tables, new MonitorFunction(settings, endOf(feed)));
    // One stream, because a client that reads two in turn blocks the job on the unread one.
    DataStream<Either<Outcome, SpecificRecordBase>> results =
        (keepTables ? records.union(calibration.tables()) : records)
            .map(
                Either::<Outcome, SpecificRecordBase>Right,
                Types.EITHER(JavaCodec.typeOf(Outcome.class), RecordCodec.TYPE))
            .union(
                calibration
                    .outcomes()
                    .map(
                        Either::<Outcome, SpecificRecordBase>Left,
                        Types.EITHER(JavaCodec.typeOf(Outcome.class), RecordCodec.TYPE)));
    List<SpecificRecordBase> all = new ArrayList<>();
    Jobs.call(
        "detection",
        () -> {
          CloseableIterator<Either<Outcome, SpecificRecordBase>> collected = results.collectAsync();
          JobClient job = flink.executeAsync("EpiOnset on a file");
          collected.forEachRemaining(
              each -> {
                if (each.isLeft()) {
                  outcomes.accept(each.left());
                } else {
                  all.add(each.right());
                }
              });
          return job.getJobExecutionResult().get();
        });
    List<StatusRecord> statuses = new ArrayList<>(only(StatusRecord.class, all));
    statuses.sort(
        Comparator.comparing(StatusRecord::getRegion).thenComparing(StatusRecord::getIndicator));
    return new Result(
        StandingEvents.of(only(AlarmRecord.class, all)), statuses, only(TableRecord.class, all));
  }

  /** A file's present is the end of its last period. */
  private static Instant endOf(Feed feed) {
    int lastDay =
        feed.series().stream()
            .map(feed::observations)
            .mapToInt(all -> all.get(all.size() - 1).period().lastEpochDay())
            .max()
            .orElse(0);
    return Instant.ofEpochMilli(Deadlines.endOf(lastDay));
  }

  private static <T> List<T> only(Class<T> type, List<SpecificRecordBase> records) {
    return records.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Numbers the tables as a topic would, with a partition for each subtask. */
  private static final class AsUpdate extends RichMapFunction<SpecificRecordBase, TableUpdate> {
    private static final long serialVersionUID = 1L;

    private transient @Nullable TableCodec codec;
    private long offset;

    @Override
    public TableUpdate map(SpecificRecordBase table) {
      if (codec == null) {
        codec = new TableCodec();
      }
      return TableUpdate.Assign.of(
          (TableRecord) table,
          codec,
          getRuntimeContext().getTaskInfo().getIndexOfThisSubtask(),
          offset++,
          0);
    }
  }
}
