package org.epionset.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.epionset.UnavailableException;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.cli.Main;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.kafka.Topics;
import org.epionset.edge.wire.RecordReader;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.job.DetectionJob;

/** A set of topics on a real broker, with its settings file. */
public record Pipeline(Path folder, Spec tree, Settings settings) {
  public static final Duration PATIENCE =
      Duration.ofSeconds(Long.getLong("epionset.patience", 180));

  /** Under it a count of 300 in {@link #SEASON} raises an ONSET, and one of 90 does not. */
  public static final String GIVEN_MODEL =
      "model: {type: negative-binomial, before: 100, during: 220, size: 20}\n";

  public static final Season SEASON = SyntheticFeed.CALENDAR.season(2024, PeriodUnit.ISO_WEEK);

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

  /** One count of that season, reported now. */
  public void send(SeriesId series, int week, double cases) {
    publish(List.of(Observation.of(series, SEASON.period(week), cases)));
  }

  /** A command that does not end by itself, in a process that can be killed. */
  public ChildProcess process(String name, List<Object> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "-Dlog4j2.configurationFile=log4j2.properties",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    arguments.forEach(argument -> command.add(argument.toString()));
    command.addAll(List.of("--settings", settingsFile().toString()));
    return ChildProcess.java(folder.resolve(name + ".log"), Map.of("LC_ALL", "C.UTF-8"), command);
  }

  /** A producer in the middle of a transaction, with a record in every partition of the topic. */
  public KafkaProducer<byte[], byte[]> openTransaction(String id, Topic topic) {
    Properties properties = settings.kafka().clientProperties();
    properties.putAll(Map.of("transactional.id", id, "transaction.timeout.ms", 900_000));
    KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    producer.initTransactions();
    producer.beginTransaction();
    for (int partition = 0; partition < settings.kafka().partitions(); partition++) {
      var unused =
          producer.send(
              new ProducerRecord<>(settings.kafka().name(topic), partition, null, new byte[1]));
    }
    producer.flush();
    return producer;
  }

  public void awaitAlarms(String region, int records) {
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                alarms().stream().filter(record -> record.getRegion().equals(region)).count()
                    >= records);
  }

  public DetectionJob start() {
    return DetectionJob.startEmbedded(settings, null);
  }

  /**
   * For a job without checkpoints, which judges what it has read only at a savepoint. Returns the
   * last.
   */
  public Path savepointsUntil(DetectionJob job, Callable<Boolean> done) {
    // A savepoint is refused until all tasks are running.
    return await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(500))
        .ignoreException(UnavailableException.class)
        .until(
            () -> {
              Path savepoint = job.savepoint(folder.resolve("savepoints"));
              return done.call() ? savepoint : null;
            },
            Objects::nonNull);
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
    // The job counts as running while a task is still starting, as the area stage is while it reads
    // the topic again.
    return await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .ignoreExceptionsMatching(
            refusal -> String.valueOf(refusal.getMessage()).contains("Not all required tasks"))
        .until(() -> job.stop(folder.resolve("savepoints"), true), Objects::nonNull);
  }

  public void runToEnd() {
    try (DetectionJob job = start()) {
      finish(job);
    }
  }

  public List<AlarmRecord> alarms() {
    return TopicReader.readAll(
        settings.kafka(),
        Topic.ALARMS,
        new RecordReader<>(AlarmRecord::new, settings.kafka())::read);
  }

  public List<StatusRecord> statuses() {
    return TopicReader.readAll(
        settings.kafka(),
        Topic.STATUS,
        new RecordReader<>(StatusRecord::new, settings.kafka())::read);
  }

  public List<RejectedRecord> rejections() {
    return TopicReader.readAll(
        settings.kafka(),
        Topic.REJECTED,
        new RecordReader<>(RejectedRecord::new, settings.kafka())::read);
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
