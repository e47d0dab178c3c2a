package org.epionset.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.cli.CommandRun;
import org.epionset.config.Settings;
import org.epionset.config.Spec;
import org.epionset.config.SpecText;
import org.epionset.config.Topic;
import org.epionset.job.DetectionJob;
import org.epionset.job.kafka.Brokers;
import org.epionset.job.kafka.TopicReader;
import org.epionset.job.kafka.TopicWriter;
import org.epionset.job.kafka.Topics;
import org.epionset.series.Observation;
import org.epionset.wire.RecordReader;
import org.epionset.wire.StandingEvents;

/** A set of topics on a real broker, with its settings file. */
public record Pipeline(Path folder, Spec tree, Settings settings) {
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Creates the topics. The YAML goes on top of settings that make tests quick. */
  public static Pipeline create(String brokers, Path scratch, String name, String yaml) {
    Path folder = scratch.resolve(name);
    Spec quick =
        Spec.of(
            Map.of(
                "feed", Map.of("gapWait", "200ms"),
                "kafka",
                    Map.of(
                        "brokers",
                        brokers,
                        "prefix",
                        name,
                        "partitions",
                        3,
                        "connectTimeout",
                        "60s"),
                "flink",
                    Map.of(
                        "parallelism",
                        2,
                        "checkpointInterval",
                        "300ms",
                        "stateDirectory",
                        folder.resolve("state").toString())));
    Pipeline pipeline = new Pipeline(folder, quick, Settings.of(quick)).with(yaml);
    Topics.check(pipeline.settings.kafka(), true);
    return pipeline;
  }

  /** The same topics under changed settings. */
  public Pipeline with(String yaml) {
    Spec changed = tree.overlaidWith(SpecText.fromYaml(yaml));
    try {
      Files.writeString(
          Files.createDirectories(folder).resolve("settings.yaml"), SpecText.toJson(changed));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Pipeline(folder, changed, Settings.of(changed));
  }

  public Path settingsFile() {
    return folder.resolve("settings.yaml");
  }

  public CommandRun attempt(Object... arguments) {
    return CommandRun.of(
        Stream.concat(Stream.of(arguments), Stream.of("--settings", settingsFile())).toArray());
  }

  /** Runs a command that must succeed. */
  public CommandRun command(Object... arguments) {
    CommandRun run = attempt(arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  public TopicWriter publisher() {
    return new TopicWriter(settings.kafka(), Topic.OBSERVATIONS);
  }

  public void publish(List<Observation> observations) {
    try (TopicWriter publisher = publisher()) {
      Instant now = Instant.now();
      observations.forEach(observation -> publisher.send(observation, now));
    }
  }

  public DetectionJob start() {
    return DetectionJob.startEmbedded(settings, null);
  }

  public void awaitCaughtUp() {
    try (Brokers brokers = Brokers.connect(settings.kafka())) {
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(() -> brokers.caughtUp(Topic.OBSERVATIONS) && brokers.caughtUp(Topic.TABLES));
    }
  }

  /** Lets the job take and judge all that is published, and stops it. */
  public Path finish(DetectionJob job) {
    await().atMost(PATIENCE).until(() -> job.status().equals("RUNNING"));
    awaitCaughtUp();
    return job.stop(folder.resolve("savepoints"), true);
  }

  public void runToEnd() {
    try (DetectionJob job = start()) {
      finish(job);
    }
  }

  public List<AlarmRecord> alarms() {
    return TopicReader.readAll(
        settings.kafka(), Topic.ALARMS, new RecordReader<>(AlarmRecord::new)::read);
  }

  public List<StatusRecord> statuses() {
    return TopicReader.readAll(
        settings.kafka(), Topic.STATUS, new RecordReader<>(StatusRecord::new)::read);
  }

  public List<RejectedRecord> rejections() {
    return TopicReader.readAll(
        settings.kafka(), Topic.REJECTED, new RecordReader<>(RejectedRecord::new)::read);
  }

  public List<String> standing() {
    return standing(alarms());
  }

  /** What each standing event claims. Its figures are those at its announcement, and may differ. */
  public static List<String> standing(List<AlarmRecord> records) {
    return StandingEvents.of(records).stream()
        .map(
            event ->
                String.join(
                    " ", event.getRegion(), event.getEvent(), event.getPeriod(), event.getId()))
        .toList();
  }
}
