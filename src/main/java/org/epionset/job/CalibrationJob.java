package org.epionset.job;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.epionset.calibration.CalibrationNotes;
import org.epionset.calibration.CalibrationOptions;
import org.epionset.calibration.WavePlan;
import org.epionset.calibration.WaveStart;
import org.epionset.config.KafkaSettings;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.calibration.CalibrationTopology;
import org.epionset.job.detection.Intake;
import org.epionset.job.detection.ObservationDeserializer;
import org.epionset.job.kafka.Brokers;
import org.epionset.job.kafka.Connectors;
import org.epionset.job.kafka.TopicWriter;
import org.epionset.series.Feed;
import org.epionset.series.SeriesId;
import org.epionset.wire.DelayCodec;
import org.epionset.wire.WavePlanCodec;
import org.jspecify.annotations.Nullable;

/** Fits and solves every series, solves the wave boundaries, and writes all to the tables topic. */
public final class CalibrationJob {
  private CalibrationJob() {}

  /**
   * From a file or, without one, from all that the observation topic holds. Returns the wave plan
   * once it is written.
   */
  public static WavePlan run(
      DeployedPlans deployed,
      Settings settings,
      @Nullable Feed history,
      @Nullable Integer fromSeason,
      Consumer<CalibrationNotes> notes) {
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
                    kafka, Topic.OBSERVATIONS, new ObservationDeserializer(settings.conventions())),
                WatermarkStrategy.noWatermarks(),
                "observations");
    CalibrationOptions options = settings.calibration(fromSeason, LocalDate.now(ZoneOffset.UTC));
    Map<String, Integer> latestDays = new TreeMap<>();
    List<SeriesId> noLongerDelayed = new ArrayList<>();
    CalibrationTopology topology = CalibrationTopology.of(observations, options);
    topology.tables().sinkTo(Connectors.tables(kafka)).name("tables");
    Jobs.call(
        "calibration",
        () -> {
          CloseableIterator<CalibrationNotes> results = topology.notes().collectAsync();
          JobClient job = flink.executeAsync("EpiOnset calibration");
          results.forEachRemaining(
              notes.andThen(
                  series -> {
                    // A file without report times says nothing of delay, and so leaves what was
                    // learnt.
                    if (!series.delayed()
                        && deployed.delayed().contains(series.series())
                        && (history == null || history.hasVintages())) {
                      noLongerDelayed.add(series.series());
                    }
                    if (series.lastDay() != null) {
                      latestDays.merge(series.series().indicator(), series.lastDay(), Math::max);
                    }
                  }));
          return job.getJobExecutionResult().get();
        });
    // The first calibration fixes from when waves are announced. Moving that on would skip waves.
    WaveStart start =
        deployed.waves() != null && fromSeason == null
            ? WavePlanCodec.start(deployed.waves())
            : new WaveStart(System.currentTimeMillis(), latestDays, options.firstDay());
    WavePlan waves = WavePlan.solve(settings.watches(), start);
    try (TopicWriter tables = new TopicWriter(kafka, Topic.TABLES)) {
      noLongerDelayed.forEach(series -> tables.send(DelayCodec.key(series), null));
      tables.send(WavePlanCodec.record(waves, deployed.keptSeason()));
    }
    return waves;
  }
}
