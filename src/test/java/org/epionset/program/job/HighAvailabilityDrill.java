package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.curator.test.InstanceSpec;
import org.apache.curator.test.TestingServer;
import org.epionset.cli.Main;
import org.epionset.engine.series.Observation;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.FlinkProcesses;
import org.epionset.testing.Pipeline;
import org.epionset.testing.SyntheticFeed;
import org.junit.jupiter.api.Test;

/**
 * The job in application mode, with a real ZooKeeper and a standby JobManager. The logs stay under
 * target.
 */
class HighAvailabilityDrill {
  @Test
  void aStandbyTakesOverFromAKilledJobManagerWithNoManualStep() throws Exception {
    Path folder = Path.of("target", "high-availability").toAbsolutePath();
    FileUtils.deleteDirectory(folder.toFile());
    InstanceSpec loopback =
        new InstanceSpec(
            null,
            -1,
            -1,
            -1,
            true,
            -1,
            1000,
            -1,
            Map.of("clientPortAddress", "127.0.0.1"),
            "127.0.0.1");
    try (TestingServer zooKeeper = new TestingServer(loopback, true);
        EmbeddedBroker broker =
            EmbeddedBroker.start(folder.resolve("kafka"), EmbeddedBroker.freePort(), Map.of());
        FlinkProcesses flink =
            new FlinkProcesses(
                folder.resolve("flink"),
                Map.of(
                    "high-availability.type",
                    "zookeeper",
                    "high-availability.zookeeper.quorum",
                    zooKeeper.getConnectString(),
                    "high-availability.zookeeper.client.session-timeout",
                    "10s",
                    "high-availability.storageDir",
                    folder.resolve("ha").toUri().toString(),
                    "taskmanager.numberOfTaskSlots",
                    "2"),
                Map.of())) {
      Pipeline pipeline =
          Pipeline.create(broker.address(), folder, "standby", "flink: {checkpointInterval: 1s}");
      List<Observation> feed = SyntheticFeed.of(10, 2021, 2024, 1);
      Path file = SyntheticFeed.write(feed, folder.resolve("feed.csv"));
      pipeline.command("calibrate", file, "--from-season", 2023);
      List<String> run =
          List.of(
              "--job-classname",
              Main.class.getName(),
              "run",
              "--settings",
              pipeline.settingsFile().toString());
      int cut = feed.size() - 10 * 18;
      ChildProcess leader =
          flink.startApplication(
              Stream.concat(Stream.of("-Drest.port=" + EmbeddedBroker.freePort()), run.stream())
                  .toList());
      flink.startTaskManager();
      pipeline.publish(feed.subList(0, cut));
      pipeline.awaitCaughtUp();
      flink.startApplication(run);
      flink.awaitCheckpoint();

      pipeline.publish(feed.subList(cut, cut + 40));
      leader.close();
      pipeline.publish(feed.subList(cut + 40, feed.size()));
      String expected =
          pipeline.command("detect", file, "--from-season", 2023, "--format", "csv").out();
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(pipeline.command("alarms", "--format", "csv").out())
                      .isEqualTo(expected));
      assertThat(pipeline.alarms())
          .hasSize((int) expected.lines().count() - 1)
          .hasSizeGreaterThan(60);
      assertThat(
              flink
                  .rest("/jobs/" + flink.runningJob() + "/checkpoints")
                  .at("/counts/restored")
                  .asInt())
          .isPositive();
    }
  }
}
