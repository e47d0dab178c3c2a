package org.epionset.engine.watch.streak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.cli.Main;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.program.job.DetectionJob;
import org.epionset.program.page.Runs;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.Http;
import org.epionset.testing.Pipeline;
import org.epionset.testing.Receiver;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A watch that the product has never heard of, in processes whose class path offers it. */
class PlugInIT {
  private static final SeriesId SERIES = SeriesId.of("A");
  private static final List<Observation> FEED =
      IntStream.range(0, 6)
          .mapToObj(
              week ->
                  Observation.of(
                      SERIES,
                      Pipeline.SEASON.period(week),
                      new double[] {20, 20, 21, 22, 23, 20}[week]))
          .toList();

  @TempDir private Path scratch;
  private Path services;

  @BeforeEach
  void offerTheWatch() throws IOException {
    services = scratch.resolve("plug-in");
    Files.writeString(
        Files.createDirectories(services.resolve("META-INF/services"))
            .resolve(WatchType.class.getName()),
        StreakType.class.getName());
  }

  @Test
  void itReachesDetectAndTheReport() throws IOException {
    Path page = scratch.resolve("page.html");
    try (ChildProcess detect =
        start(
            "detect",
            YearRound.write(FEED, scratch.resolve("feed.csv")),
            "--format=csv",
            "--report",
            page)) {
      assertThat(detect.succeed())
          .containsPattern("region,season,event,date,.*,streakWeeks")
          .contains(
              "A,2024,STREAK,2024-11-03,",
              "The counts keep climbing.",
              "A,2024,STREAK_END,2024-11-10,");
    }
    String html = Files.readString(page);
    assertThat(html).contains("Do the counts climb?");
    assertThat(new Runs.Run(page, html, "").states("A", "streak")).contains("w");
  }

  @Test
  void itReachesTheJobItsStoredStateTheApiAndAWebhook() throws IOException {
    try (EmbeddedBroker broker =
            EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of());
        Receiver receiver = new Receiver()) {
      Pipeline pipeline = Pipeline.create(broker.address(), scratch, "streak", "");
      String settings = "--settings=" + pipeline.settingsFile();
      pipeline.publish(FEED.subList(0, 4));
      try (ChildProcess calibrate = start("calibrate", settings)) {
        assertThat(calibrate.succeed()).contains("the streak watch: new plan");
      }
      try (ChildProcess first = java("first", UntilASavepoint.class, pipeline.settingsFile())) {
        first.succeed();
      }
      Path savepoint;
      try (Stream<Path> written = Files.list(pipeline.folder().resolve("savepoints"))) {
        savepoint = written.findAny().orElseThrow();
      }
      int port = EmbeddedBroker.freePort();
      try (ChildProcess job = start("run", settings, "--from-savepoint", savepoint);
          ChildProcess serve = start("serve", settings, "--port", port);
          ChildProcess notify =
              start(
                  "notify",
                  settings,
                  "--webhook",
                  receiver.url(),
                  "--history",
                  "--kind=STREAK,STREAK_END")) {
        // Two of the streak's three weeks are known to the savepoint alone.
        pipeline.publish(FEED.subList(4, 5));
        await()
            .atMost(Pipeline.PATIENCE)
            .ignoreExceptions()
            .untilAsserted(
                () -> {
                  JsonNode row =
                      Http.json("http://127.0.0.1:" + port + "/api/series?attention=climbing")
                          .at("/series/0");
                  assertThat(row.path("streak").asText())
                      .as("%s %s", job, serve)
                      .isEqualTo("IN_SIGNAL");
                  assertThat(row.at("/event/streakWeeks").asInt()).isEqualTo(3);
                });
        pipeline.publish(FEED.subList(5, 6));
        await()
            .atMost(Pipeline.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(receiver.accepted)
                        .as("%s", notify)
                        .extracting(post -> post.json().get("text").asText())
                        .containsExactly(
                            "STREAK in A: The counts keep climbing.",
                            "STREAK_END in A: They have stopped climbing."));
      }
      assertThat(receiver.accepted)
          .extracting(post -> post.json().get("signal"))
          .containsOnly(receiver.accepted.get(0).json().get("id"));
    }
  }

  /** Runs the job until it has taken all that is published, and stops it with a savepoint. */
  public static final class UntilASavepoint {
    private UntilASavepoint() {}

    public static void main(String[] arguments) {
      Spec tree = SpecText.read(Path.of(arguments[0]));
      Pipeline pipeline = new Pipeline(Path.of(arguments[0]).getParent(), tree, Settings.of(tree));
      try (DetectionJob job = pipeline.start()) {
        pipeline.finish(job);
      }
      System.exit(0);
    }
  }

  private ChildProcess start(Object... arguments) {
    return java(arguments[0].toString(), Main.class, arguments);
  }

  private ChildProcess java(String name, Class<?> main, Object... arguments) {
    Stream<Object> launch =
        Stream.of(
            "-Dlog4j2.configurationFile=log4j2.properties",
            "-cp",
            services + File.pathSeparator + System.getProperty("java.class.path"),
            main.getName());
    return ChildProcess.java(
        scratch.resolve(name + ".log"),
        Map.of(),
        Stream.concat(launch, Stream.of(arguments)).map(Object::toString).toList());
  }
}
