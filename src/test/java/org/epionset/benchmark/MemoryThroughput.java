package org.epionset.benchmark;

import static org.awaitility.Awaitility.await;
import static org.epionset.benchmark.Nation.SEASON;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.functions.FilterFunction;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.util.Collector;
import org.epionset.avro.StatusRecord;
import org.epionset.config.Settings;
import org.epionset.config.SpecText;
import org.epionset.job.Environments;
import org.epionset.job.detection.DetectionTopology;
import org.epionset.job.detection.Intake;
import org.epionset.job.detection.MonitorFunction;
import org.epionset.job.detection.TableUpdate;
import org.epionset.series.Observation;
import org.epionset.series.SeriesId;
import org.epionset.wire.Envelope;
import org.epionset.wire.TableCodec;

/**
 * A season of 100,000 series from memory into nothing, with checkpoints at the default interval.
 */
final class MemoryThroughput {
  private static final int SERIES = 100_000;
  private static final int PARALLELISM = 2;
  private static final int BATCH = 1000;

  // The embedded cluster shares these with the benchmark.
  private static final short[][] COUNTS = new short[SEASON.periods()][SERIES];
  private static final SeriesId[] NAMES = new SeriesId[SERIES];
  private static final AtomicLong STATUSES = new AtomicLong();
  private static final AtomicLong TABLES_SENT = new AtomicLong();
  private static volatile List<TableUpdate> tables;
  private static volatile long start;
  private static volatile long end;

  private MemoryThroughput() {}

  static void run(Path scratch) throws Exception {
    for (int series = 0; series < SERIES; series++) {
      NAMES[series] = SeriesId.of(Nation.name(series));
      for (int week = 0; week < COUNTS.length; week++) {
        COUNTS[week][series] = (short) Nation.observation(series, SEASON, week).cases();
      }
    }
    for (Calibrated calibrated : Benchmarks.chosen("tables", Calibrated.values())) {
      TableCodec codec = new TableCodec();
      AtomicLong offset = new AtomicLong();
      tables =
          calibrated
              .tables(SERIES)
              .<TableUpdate>map(
                  table -> TableUpdate.Assign.of(table, codec, 0, offset.getAndIncrement(), 0))
              .toList();
      for (String backend : Benchmarks.chosen("backend", "heap", "rocksdb")) {
        Settings settings =
            Settings.of(
                SpecText.fromYaml(
                    "flink: {parallelism: " + PARALLELISM + ", stateBackend: " + backend + "}"));
        SideBySide.compare(
            "memory, " + backend + ", " + calibrated + " tables",
            floor -> measure(settings, floor, scratch));
      }
    }
    tables = List.of();
  }

  private static double measure(Settings settings, boolean floor, Path scratch) throws Exception {
    STATUSES.set(0);
    end = 0;
    TABLES_SENT.set(0);
    Configuration config =
        new Configuration()
            .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, scratch.toUri().toString());
    StreamExecutionEnvironment flink = Environments.checkpointed(settings.flink(), config);
    DataStream<TableUpdate> updates =
        flink
            .fromSequence(0, SERIES - 1)
            .setParallelism(1)
            .map(unused -> tables.get((int) TABLES_SENT.getAndIncrement()), TableUpdate.TYPE)
            .setParallelism(1);
    DataStream<Intake> observations =
        flink.fromSequence(0, Integer.MAX_VALUE).flatMap(new Batches(), Intake.TYPE);
    DetectionTopology.monitor(
            observations, updates, floor ? new KeyedCounter() : new MonitorFunction(settings, null))
        .filter(new Stopwatch())
        .sinkTo(new DiscardingSink<>());
    JobClient job = flink.executeAsync();
    await().atMost(KafkaBenchmarks.PATIENCE).until(() -> end != 0);
    job.cancel().get();
    job.getJobExecutionResult().exceptionally(cancelled -> null).join();
    return (SEASON.periods() - 2.0) * SERIES / ((end - start) / 1e9);
  }

  /** Each subtask sends its own series, week by week, once the tables are on their way. */
  private static final class Batches extends RichFlatMapFunction<Long, Intake> {
    private static final long serialVersionUID = 1L;
    private int sent;

    @Override
    public void flatMap(Long unused, Collector<Intake> out) throws InterruptedException {
      // Waiting here for good would hold up checkpoints, and with them the tables.
      if (TABLES_SENT.get() < SERIES || sent == SEASON.periods() * SERIES / PARALLELISM) {
        Thread.sleep(10);
        return;
      }
      int subtask = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
      for (int i = 0; i < BATCH; i++, sent++) {
        int week = sent / (SERIES / PARALLELISM);
        int series = sent % (SERIES / PARALLELISM) * PARALLELISM + subtask;
        long version = 1_730_000_000_000L + week * 604_800_000L;
        out.collect(
            new Intake.Report(
                new Observation(
                    NAMES[series],
                    SEASON.period(week),
                    COUNTS[week][series],
                    Double.NaN,
                    false,
                    version,
                    sent),
                subtask));
      }
    }
  }

  /** Times all but the first two weeks, in which state is created and tables are opened. */
  private static final class Stopwatch implements FilterFunction<Envelope<?>> {
    private static final long serialVersionUID = 1L;
    private int seen;

    @Override
    public boolean filter(Envelope<?> record) {
      if (record.record() instanceof StatusRecord && ++seen % BATCH == 0) {
        long total = STATUSES.addAndGet(BATCH);
        start = total == 2L * SERIES ? System.nanoTime() : start;
        end =
            total == (long) SEASON.periods() * SERIES - PARALLELISM * BATCH
                ? System.nanoTime()
                : end;
      }
      return true;
    }
  }
}
