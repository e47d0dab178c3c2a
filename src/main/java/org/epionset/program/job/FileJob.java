package org.epionset.program.job;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;
import org.apache.flink.util.CloseableIterator;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.program.job.calibration.CalibrationOutcome;
import org.epionset.program.job.calibration.CalibrationTopology;
import org.epionset.program.job.detection.DetectionTopology;
import org.epionset.program.job.detection.MonitorInput;
import org.epionset.program.job.detection.MonitorOperator;
import org.epionset.program.job.state.JavaCodec;
import org.epionset.program.job.state.RecordCodec;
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
    DataStream<MonitorInput> observations = FeedSource.of(flink, feed);
    CalibrationOptions options = settings.calibration(fromSeason, null);
    CalibrationTopology calibration =
        CalibrationTopology.of(observations, null, options, settings, true);
    List<MonitorInput> shared =
        new Calibrator(options)
            .shared(slot -> null, WatchStart.from(options.firstDay())).stream()
                .<MonitorInput>map(plan -> new MonitorInput.Plan(PlanRecords.FORMAT.entry(plan, 0)))
                .toList();
    DataStream<MonitorInput> tables =
        calibration
            .tables()
            .union(flink.fromData(shared, MonitorInput.TYPE).name("plans for all series"));
    DataStream<Envelope<?>> records =
        DetectionTopology.monitor(
            settings.hierarchy().isEmpty()
                ? observations
                : DetectionTopology.withAreas(observations, settings, false),
            tables,
            new MonitorOperator(
                settings, null, Instant.ofEpochMilli(Period.endOf(feed.lastDay()))));
    // One stream, because a client that reads two in turn blocks the job on the unread one.
    DataStream<Either<CalibrationNotes, Envelope<?>>> results =
        records
            .map(
                Either::<CalibrationNotes, Envelope<?>>Right,
                Types.EITHER(JavaCodec.typeOf(CalibrationNotes.class), RecordCodec.TYPE))
            .union(
                calibration
                    .outcomes()
                    .map(CalibrationOutcome::notes, JavaCodec.typeOf(CalibrationNotes.class))
                    .map(
                        Either::<CalibrationNotes, Envelope<?>>Left,
                        Types.EITHER(JavaCodec.typeOf(CalibrationNotes.class), RecordCodec.TYPE)));
    List<Envelope<?>> all = new ArrayList<>();
    Map<SeriesId, Envelope<?>> statuses = new HashMap<>();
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
                } else if (each.right().record() instanceof StatusRecord status) {
                  statuses.put(
                      new SeriesId(status.getRegion(), status.getIndicator()), each.right());
                } else {
                  all.add(each.right());
                }
              });
          return job.getJobExecutionResult().get();
        });
    all.addAll(statuses.values());
    return all;
  }
}
