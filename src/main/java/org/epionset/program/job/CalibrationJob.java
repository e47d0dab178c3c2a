package org.epionset.program.job;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.DeployedPlans;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.PlanChanges;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.HistoryEnds;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.series.Feed;
import org.epionset.program.job.calibration.CalibrationOutcome;
import org.epionset.program.job.calibration.CalibrationTopology;
import org.epionset.program.job.connector.Connectors;
import org.epionset.program.job.detection.MonitorInput;
import org.epionset.program.job.detection.ObservationDeserializer;
import org.epionset.program.job.detection.PlanDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Fits and solves every series, solves the plans that all series share, and writes what has changed
 * to the tables topic.
 */
public final class CalibrationJob {
  /**
   * What to calibrate from.
   *
   * @param history a file's counts; if absent, all that the observation topic holds
   * @param dryRun whether to write nothing
   */
  public record Request(
      Settings settings,
      DeployedPlans deployed,
      @Nullable Feed history,
      @Nullable Integer fromSeason,
      boolean dryRun) {}

  /** A watch's plan for all series, and how it differs from the deployed one. */
  public record SharedOutcome(Plan plan, List<String> changes) {}

  // The histories of so many reports fit into the heap of a default TaskManager.
  private static final long MOST_REPORTS_ON_THE_HEAP = 2_000_000;

  private CalibrationJob() {}

  public static List<SharedOutcome> run(Request request, Consumer<CalibrationOutcome> listener) {
    Settings settings = request.settings();
    KafkaSettings kafka = settings.kafka();
    Feed history = request.history();
    Brokers.require(
        kafka,
        history == null
            ? new Topic[] {Topic.OBSERVATIONS, Topic.TABLES}
            : new Topic[] {Topic.TABLES});
    StreamExecutionEnvironment flink =
        isBatch(settings, history)
            ? Environments.batch(settings.flink())
            : Environments.bounded(settings.flink());
    CalibrationOptions options =
        settings.calibration(
            request.fromSeason(), LocalDate.ofInstant(settings.clock().instant(), ZoneOffset.UTC));
    CalibrationTopology topology =
        CalibrationTopology.of(
            history != null
                ? FeedSource.of(flink, history)
                : snapshot(flink, kafka, Topic.OBSERVATIONS, new ObservationDeserializer(settings)),
            snapshot(flink, kafka, Topic.TABLES, new PlanDeserializer(null)),
            options,
            settings,
            history == null || history.hasVintages());
    if (!request.dryRun()) {
      topology.tables().sinkTo(Connectors.tables(kafka)).name("tables");
    }
    HistoryEnds ends = new HistoryEnds();
    Jobs.call(
        "calibration",
        () -> {
          CloseableIterator<CalibrationOutcome> outcomes = topology.outcomes().collectAsync();
          JobClient job = flink.executeAsync("EpiOnset calibration");
          outcomes.forEachRemaining(
              listener.andThen(
                  outcome -> {
                    CalibrationNotes notes = outcome.notes();
                    if (notes.end() != null) {
                      ends.add(notes.series(), notes.end());
                    }
                  }));
          return job.getJobExecutionResult().get();
        });
    return shared(
        request,
        options,
        new WatchStart(
            settings.clock().millis(),
            ends.days(),
            options.firstDay(),
            request.deployed().keptSeason()));
  }

  /**
   * Batch mode sorts on disk, but needs managed and network memory that a small cluster may lack.
   */
  private static boolean isBatch(Settings settings, @Nullable Feed history) {
    String chosen = settings.flink().config().get(ExecutionOptions.RUNTIME_MODE.key());
    if (chosen != null || history != null) {
      return RuntimeExecutionMode.BATCH.name().equalsIgnoreCase(chosen);
    }
    try (Brokers brokers = Brokers.connect(settings.kafka())) {
      return brokers.ends(Topic.OBSERVATIONS).values().stream().mapToLong(end -> end).sum()
          > MOST_REPORTS_ON_THE_HEAP;
    }
  }

  private static List<SharedOutcome> shared(
      Request request, CalibrationOptions options, WatchStart now) {
    List<SharedOutcome> outcomes = new ArrayList<>();
    for (Plan plan : new Calibrator(options).shared(request.deployed()::content, now)) {
      PlanChanges changes =
          PlanChanges.of(List.of(plan), request.deployed().shared(), PlanRecords.FORMAT);
      if (!changes.entries().isEmpty() && !request.dryRun()) {
        try (TopicWriter tables = new TopicWriter(request.settings().kafka(), Topic.TABLES)) {
          changes.entries().forEach(tables::send);
        }
      }
      outcomes.add(new SharedOutcome(plan, changes.words()));
    }
    return outcomes;
  }

  private static DataStream<MonitorInput> snapshot(
      StreamExecutionEnvironment flink,
      KafkaSettings kafka,
      Topic topic,
      KafkaRecordDeserializationSchema<MonitorInput> reader) {
    return flink.fromSource(
        Connectors.snapshot(kafka, topic, reader), WatermarkStrategy.noWatermarks(), topic.role());
  }
}
