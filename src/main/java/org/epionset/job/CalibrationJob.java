package org.epionset.job;

import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.epionset.input.Feed;
import org.epionset.job.calibration.CalibrationOptions;
import org.epionset.job.calibration.CalibrationTopology;
import org.epionset.job.calibration.Outcome;
import org.epionset.job.detection.Intake;
import org.epionset.job.detection.ObservationReader;
import org.epionset.job.kafka.Brokers;
import org.epionset.job.kafka.Connectors;
import org.epionset.settings.KafkaSettings;
import org.epionset.settings.Settings;
import org.epionset.settings.Topic;
import org.jspecify.annotations.Nullable;

/** Fits and solves every series, and writes the tables to their topic. */
public final class CalibrationJob {
  private CalibrationJob() {}

  /** From a file or, without one, from all that the observation topic holds. Returns when done. */
  public static void run(
      Settings settings,
      @Nullable Feed history,
      @Nullable Integer fromSeason,
      Consumer<Outcome> outcomes) {
    KafkaSettings kafka = settings.kafka();
    Brokers.require(
        kafka,
        history == null
            ? new Topic[] {Topic.OBSERVATIONS, Topic.TABLES}
            : new Topic[] {Topic.TABLES});
    StreamExecutionEnvironment flink = Environments.bounded(settings.flink());
    DataStream<Intake> observations =
        history != null
            ? FeedSource.of(flink, history)
            : flink.fromSource(
                Connectors.snapshot(
                    kafka, Topic.OBSERVATIONS, new ObservationReader(settings.conventions())),
                WatermarkStrategy.noWatermarks(),
                "observations");
    CalibrationTopology topology =
        CalibrationTopology.of(observations, CalibrationOptions.of(settings, fromSeason, true));
    topology.tables().sinkTo(Connectors.tables(kafka)).name("tables");
    Jobs.call(
        "calibration",
        () -> {
          CloseableIterator<Outcome> results = topology.outcomes().collectAsync();
          JobClient job = flink.executeAsync("EpiOnset calibration");
          results.forEachRemaining(outcomes);
          return job.getJobExecutionResult().get();
        });
  }
}
