package org.epionset.program.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.engine.series.Observation;
import org.epionset.testing.BrokerProcess;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.FlinkProcesses;
import org.epionset.testing.Pipeline;
import org.epionset.testing.SyntheticFeed;

/**
 * A broker, a JobManager and two TaskManagers as separate processes, with a feed that keeps flowing
 * while they are killed. The logs stay under target.
 */
final class KillRun implements AutoCloseable {
  enum Fault {
    TASK_MANAGER,
    BROKER,
    JOB_MANAGER
  }

  private static final Duration PACE = Duration.ofMillis(12);
  private static final int MALFORMED_EVERY = 20;

  private final Path folder;
  private final Random random;
  private final int regions;
  private final String settings;
  private final BrokerProcess broker;
  private final FlinkProcesses flink;
  private final Pipeline pipeline;
  private final List<ChildProcess> taskManagers = new ArrayList<>();
  private final List<Consumer<TopicWriter>> script = new ArrayList<>();
  private ChildProcess jobManager;
  private int malformed;
  private int parallelism = 2;

  /** So many kills are to come. With areas, every region lies in a state and a country. */
  KillRun(String name, long seed, int kills, boolean withAreas) throws IOException {
    folder = Path.of("target", name).toAbsolutePath();
    FileUtils.deleteDirectory(folder.toFile());
    random = new Random(seed);
    broker = new BrokerProcess(folder.resolve("kafka"));
    flink = new FlinkProcesses(folder.resolve("flink"), Map.of(), Map.of());
    // About 40 seconds of feed for each kill.
    regions = 40 * kills;
    settings =
        "delay: [0.8, 0.9]\n"
            + (withAreas
                ? "feed: {areaWait: 5s, regions: "
                    + SyntheticFeed.writeAreas(regions, folder.resolve("regions.csv"))
                    + "}\n"
                : "");
    pipeline =
        Pipeline.create(
            broker.address(), folder, "disturbed", settings + "flink: {checkpointInterval: 1s}");
  }

  /** Strikes in turn, and checks the output against an undisturbed run of the same records. */
  void survive(List<Fault> faults, String backend) throws IOException {

    List<Observation> all = SyntheticFeed.of(regions, 2020, 2023, random.nextLong());
    Path history = SyntheticFeed.write(all, folder.resolve("history.csv"));
    writeScript(all.subList(all.size() - 2 * 33 * regions, all.size()));
    pipeline.with("flink: {stateBackend: " + backend + "}");
    jobManager = flink.startSession();
    taskManagers.addAll(List.of(flink.startTaskManager(), flink.startTaskManager()));
    flink.client(
        "run",
        FlinkProcesses.SLIM_JAR,
        "calibrate",
        history,
        "--from-season",
        2022,
        "--settings",
        pipeline.settingsFile());
    submit();
    AtomicBoolean hurry = new AtomicBoolean();
    CompletableFuture<Void> feed =
        CompletableFuture.runAsync(() -> play(pipeline, hurry), task -> new Thread(task).start());
    try {
      for (Fault fault : faults) {
        flink.awaitCheckpoint();
        LockSupport.parkNanos(Duration.ofMillis(random.nextInt(1500)).toNanos());
        strike(fault, backend);
      }
      flink.awaitCheckpoint();
    } finally {
      hurry.set(true);
    }
    feed.join();
    pipeline.awaitCaughtUp();
    flink.client(
        "stop",
        "--drain",
        "--savepointPath",
        folder.resolve("savepoints").toUri(),
        flink.runningJob());
    flink.close();

    Pipeline calm = Pipeline.create(broker.address(), folder, "calm", settings);
    calm.command("calibrate", history, "--from-season", 2022);
    play(calm, hurry);
    calm.runToEnd();
    assertThat(pipeline.standing()).hasSizeGreaterThan(4 * regions).isEqualTo(calm.standing());
    assertThat(pipeline.standing())
        .filteredOn(event -> event.contains(" RISE "))
        .hasSizeGreaterThan(regions);
    assertThat(pipeline.standing())
        .filteredOn(event -> event.contains(" OUTBREAK "))
        .hasSizeGreaterThan(regions / 4);
    assertEachSaidOnce(pipeline.alarms());
    assertThat(pipeline.rejections())
        .hasSize(malformed)
        .extracting(record -> UTF_8.decode(record.getValue()).toString())
        .doesNotHaveDuplicates();
  }

  @Override
  public void close() {
    flink.close();
    broker.close();
  }

  private void strike(Fault fault, String backend) throws IOException {
    switch (fault) {
      case TASK_MANAGER -> {
        // With one slot each, both run a part of the job at the higher parallelism.
        taskManagers.remove(random.nextInt(2)).close();
        taskManagers.add(flink.startTaskManager());
      }
      case BROKER -> broker.killAndRestart();
      case JOB_MANAGER -> {
        jobManager.close();
        jobManager = flink.startSession();
        // Every other restore is at a lower parallelism.
        parallelism = 3 - parallelism;
        pipeline.with("flink: {parallelism: " + parallelism + ", stateBackend: " + backend + "}");
        try (Stream<Path> files =
            Files.find(flink.checkpoints(), 3, (file, attributes) -> file.endsWith("_metadata"))) {
          submit(
              "--fromSavepoint",
              files
                  .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                  .orElseThrow()
                  .getParent()
                  .toString());
        }
      }
    }
  }

  private void submit(String... options) {
    List<Object> arguments = new ArrayList<>(List.of("run", "--detached"));
    arguments.addAll(List.of(options));
    arguments.addAll(
        List.of(FlinkProcesses.SLIM_JAR, "run", "--settings", pipeline.settingsFile()));
    flink.client(arguments.toArray());
  }

  /** One count in five is first sent incomplete or wrong, and corrected about two weeks later. */
  private void writeScript(List<Observation> feed) {
    boolean[] wrong = new boolean[feed.size()];
    for (int i = 0; i < feed.size() + 2 * regions; i++) {
      if (i < feed.size()) {
        Observation right = feed.get(i);
        wrong[i] = random.nextInt(5) == 0;
        Observation sent =
            wrong[i]
                ? Observation.of(
                    right.series(),
                    right.period(),
                    random.nextBoolean() ? Math.rint(0.8 * right.cases()) : random.nextInt(200))
                : right;
        script.add(publisher -> publisher.send(sent, after(sent, 2)));
      }
      if (i >= 2 * regions && wrong[i - 2 * regions]) {
        Observation corrected = feed.get(i - 2 * regions);
        script.add(publisher -> publisher.send(corrected, after(corrected, 16)));
      }
      if (i % MALFORMED_EVERY == 0) {
        byte[] bytes = ("malformed " + malformed++).getBytes(UTF_8);
        script.add(publisher -> publisher.send(null, bytes));
      }
    }
  }

  private static Instant after(Observation report, int days) {
    return Instant.EPOCH.plus(Duration.ofDays((long) report.period().lastEpochDay() + days));
  }

  private void play(Pipeline target, AtomicBoolean hurry) {
    try (TopicWriter publisher = target.publisher()) {
      for (Consumer<TopicWriter> step : script) {
        step.accept(publisher);
        LockSupport.parkNanos(hurry.get() ? 0 : PACE.toNanos());
      }
    }
  }

  /** A lost or repeated record would announce what stands, or retract what does not. */
  private static void assertEachSaidOnce(List<AlarmRecord> records) {
    assertThat(records)
        .extracting(record -> record.getId() + record.getRevision())
        .doesNotHaveDuplicates();
    assertThat(records).extracting(AlarmRecord::getEvent).contains("RETRACTED");
    Set<String> standing = new HashSet<>();
    for (AlarmRecord record : records) {
      assertThat(
              record.getRetracts() == null
                  ? standing.add(record.getId())
                  : standing.remove(record.getRetracts()))
          .as("%s", record)
          .isTrue();
    }
  }
}
