package org.epionset.program.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Settings;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.program.job.DetectionJob;
import org.epionset.program.live.Workers;
import org.epionset.program.serve.LivePage;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.Http;
import org.epionset.testing.Pipeline;
import org.epionset.testing.Programs;
import org.epionset.testing.Receiver;
import org.epionset.testing.SyntheticFeed;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Counts through a real broker, the job and notify, to a webhook and through a real Alertmanager.
 */
class DeliveryIT {
  @TempDir private static Path scratch;
  private static EmbeddedBroker broker;
  private static Pipeline pipeline;
  private static DetectionJob job;

  @BeforeAll
  static void start() {
    broker = EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of());
    pipeline = Pipeline.create(broker.address(), scratch, "delivery", Pipeline.GIVEN_MODEL);
    pipeline.command("calibrate", "--from-season", 2024);
    job = pipeline.start();
  }

  @AfterAll
  static void stop() {
    job.close();
    broker.close();
  }

  @Test
  void anAlertFiresAndResolvesAcrossAKillOfNotifyAndAnOutageOfTheReceiver() throws IOException {
    int port = EmbeddedBroker.freePort();
    String address = "http://127.0.0.1:" + port;
    // It accepts connections, and never answers.
    ServerSocket hanging = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    List<Object> options =
        List.of(
            "notify",
            "--alertmanager",
            "http://127.0.0.1:" + hanging.getLocalPort(),
            "--alertmanager",
            address,
            "--indicator",
            "flu",
            "--page",
            "https://epi.example");
    try (hanging;
        Receiver receiver = new Receiver();
        ChildProcess alertmanager = alertmanager(port, receiver)) {
      try (ChildProcess notify = pipeline.process("alerts-1", options)) {
        pipeline.send(SeriesId.of("Süd", "flu"), 0, 300);
        pipeline.send(SeriesId.of("Mute", "flu"), 0, Double.NaN);
        pipeline.send(SeriesId.of("Other", "rsv"), 0, 300);
        await()
            .atMost(PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(alerts(receiver))
                        .as("%s %s", notify, alertmanager)
                        .contains(
                            "firing critical ONSET Süd flu", "firing warning SILENT Mute flu"));
        assertThat(notify.output())
            .as("before the other has timed out")
            .doesNotContain("Alertmanager 1 did not take");
      }
      JsonNode onset =
          receiver.accepted.stream()
              .map(request -> request.json().at("/alerts/0"))
              .filter(alert -> alert.at("/labels/kind").asText().equals("ONSET"))
              .findFirst()
              .orElseThrow();
      assertThat(onset.at("/annotations/description").asText())
          .contains("Süd (flu)", "the count was 300");
      assertThat(onset.get("generatorURL").asText())
          .isEqualTo("https://epi.example/#region=S%C3%BCd&indicator=flu");

      receiver.close();
      pipeline.send(SeriesId.of("Süd", "flu"), 0, 90);
      pipeline.send(SeriesId.of("Mute", "flu"), 0, 300);
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  pipeline.standing().stream()
                      .filter(event -> event.matches("(Süd|Mute) .*"))
                      .map(event -> event.substring(0, 4))
                      .toList()
                      .equals(List.of("Mute")));
      try (ChildProcess notify = pipeline.process("alerts-2", options)) {
        await()
            .atMost(PATIENCE)
            .until(() -> notify.output().contains("has resolved: An epidemic has begun in S"));
        receiver.start();
        await()
            .atMost(PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(alerts(receiver))
                        .contains(
                            "resolved critical ONSET Süd flu",
                            "resolved warning SILENT Mute flu",
                            "firing critical ONSET Mute flu"));
      }
      assertThat(alerts(receiver)).noneMatch(alert -> alert.contains("Other"));
    }
  }

  @Test
  void aWebhookGetsEveryNewRecordInOrderAndNoHistory() throws IOException {
    SeriesId series = SeriesId.of("North", "hook");
    pipeline.send(SeriesId.of("Earlier", "hook"), 0, 300);
    pipeline.awaitAlarms("Earlier", 1);
    try (Receiver receiver = new Receiver()) {
      List<Object> options =
          List.of(
              "notify",
              "--webhook",
              receiver.url() + "/hush",
              "--indicator",
              "hook",
              "--kind",
              "onset");
      try (ChildProcess killed = pipeline.process("hook-1", options)) {
        await().atMost(PATIENCE).until(() -> killed.output().contains("Delivering"));
      }
      // It had delivered nothing yet, and these come while it is dead.
      pipeline.send(SeriesId.of("Poison", "hook"), 0, 300);
      for (int records = 1; records <= 3; records++) {
        pipeline.send(series, 0, records == 2 ? 90 : 300);
        pipeline.awaitAlarms("North", records);
      }
      receiver.answer(
          request ->
              receiver.requests.isEmpty()
                  ? new Receiver.Response(429, Map.of("Retry-After", "2"), "")
                  : Receiver.Response.of(request.body().contains("Poison") ? 400 : 200));
      try (ChildProcess notify = pipeline.process("hook-2", options)) {
        await()
            .atMost(PATIENCE)
            .until(() -> receiver.accepted.size() == 3 && notify.output().contains("is kept in"));
        assertThat(Duration.between(receiver.requests.get(0).at(), receiver.requests.get(1).at()))
            .isGreaterThan(Duration.ofMillis(1990));

        receiver.close();
        pipeline.command("reannounce");
        pipeline.awaitAlarms("Earlier", 2);
        pipeline.send(series, 0, 90);
        await().atMost(PATIENCE).until(() -> notify.output().contains("no answer"));
        assertThat(notify.output()).doesNotContain("hush");
      }
      receiver.start();
      try (ChildProcess notify = pipeline.process("hook-3", options)) {
        await()
            .atMost(PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(receiver.accepted)
                        .as("%s", notify)
                        .extracting(
                            request ->
                                request.json().get("region").asText()
                                    + " "
                                    + request.json().get("event").asText()
                                    + " "
                                    + request.json().get("revision"))
                        .containsExactly(
                            "North ONSET 0",
                            "North RETRACTED 0",
                            "North ONSET 1",
                            "North RETRACTED 1"));
      }
      assertThat(receiver.accepted)
          .extracting(request -> request.headers().get("idempotency-key"))
          .doesNotHaveDuplicates();
      assertThat(pipeline.rejections())
          .singleElement()
          .satisfies(
              kept -> {
                assertThat(kept.getReason())
                    .contains("ONSET in Poison (hook) was refused with HTTP 400");
                assertThat(AlarmRecord.getDecoder().decode(kept.getValue()).getRegion())
                    .isEqualTo("Poison");
              });

      receiver.answer(request -> Receiver.Response.of(200));
      try (ChildProcess notify =
          pipeline.process(
              "hook-4", Stream.concat(options.stream(), Stream.of("--resend")).toList())) {
        await()
            .atMost(PATIENCE)
            .until(
                () ->
                    receiver.accepted.stream()
                        .anyMatch(request -> request.body().contains("Poison")));
        assertThat(notify.output()).contains("1 refused record again");
        CommandRun second = pipeline.attempt(options.toArray());
        assertThat(second.status()).isOne();
        assertThat(second.err()).contains("another notify delivers to the webhook");
      }
    }
  }

  @Test
  void historyIsPostedWhenAskedForAndFollowPrintsWhatComes() throws IOException {
    pipeline.send(SeriesId.of("Old", "past"), 0, 300);
    pipeline.awaitAlarms("Old", 1);
    try (Receiver receiver = new Receiver();
        Workers workers = new Workers();
        ChildProcess follow = pipeline.process("follow", List.of("alarms", "--follow"))) {
      Settings settings =
          Settings.of(
              pipeline.tree().with("notify", Map.of("webhook", receiver.url(), "regions", "Old")));
      new Notifier(settings).start(workers, true, false, line -> {});
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  receiver.accepted.size() == 1 && follow.output().contains("ONSET in Old (past)"));
      pipeline.send(SeriesId.of("Old", "past"), 0, 90);
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  receiver.accepted.size() == 2
                      && follow.output().contains("RETRACTED in Old (past)"));
    }
  }

  @Test
  void aStoppedFeedIsOnePostAndWhatIsLongOverIsNoNews() throws IOException {
    try (Receiver program = new Receiver();
        Receiver chat = new Receiver();
        Workers workers = new Workers()) {
      List<Observation> feed = new ArrayList<>();
      for (String region : List.of("East", "West", "South")) {
        for (int week = 0; week < 16; week++) {
          feed.add(
              Observation.of(
                  SeriesId.of(region, "stop"),
                  Pipeline.SEASON.period(week),
                  week == 15 ? Double.NaN : region.equals("East") && week < 2 ? 300 : 60));
        }
      }
      pipeline.publish(feed);
      pipeline.awaitCaughtUp();
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  pipeline.statuses().stream()
                          .filter(
                              each ->
                                  each.getIndicator().equals("stop")
                                      && each.getState().equals("NO_DATA"))
                          .count()
                      == 3);
      for (Receiver receiver : List.of(program, chat)) {
        Map<String, Object> notify =
            Map.of(
                "webhook",
                receiver.url(),
                "indicators",
                "stop",
                "form",
                receiver.equals(chat) ? "slack" : "json",
                "kinds",
                List.of("ONSET", "SILENT"));
        new Notifier(Settings.of(pipeline.tree().with("notify", notify)))
            .start(workers, true, false, line -> {});
      }
      await()
          .atMost(PATIENCE)
          .until(() -> program.accepted.size() == 2 && !chat.accepted.isEmpty());
      assertThat(program.accepted)
          .extracting(request -> request.json().get("text").asText())
          .satisfiesExactlyInAnyOrder(
              text ->
                  assertThat(text)
                      .startsWith("For the record, and long over: ONSET in East (stop)"),
              text ->
                  assertThat(text)
                      .startsWith("SILENT in stop: ")
                      .contains("East (stop); South (stop); West (stop)"));
      assertThat(chat.accepted)
          .singleElement()
          .extracting(Receiver.Request::body)
          .asString()
          .contains("SILENT in stop");
    }
  }

  @Test
  void aSeasonWithoutPlansReachesTheWebhookAndTheHealthCheck() throws IOException {
    Period week = SyntheticFeed.CALENDAR.season(2022, PeriodUnit.ISO_WEEK).period(9);
    pipeline.publish(
        Stream.of("A", "B")
            .map(region -> Observation.of(SeriesId.of(region, "lapse"), week, 300))
            .toList());
    try (Receiver receiver = new Receiver();
        Workers workers = new Workers();
        LivePage page =
            LivePage.start(Settings.of(pipeline.tree().with("serve", Map.of("port", 0))), null)) {
      new Notifier(
              Settings.of(
                  pipeline
                      .tree()
                      .with(
                          "notify",
                          Map.of(
                              "webhook",
                              receiver.url(),
                              "indicators",
                              "lapse",
                              "kinds",
                              "UNCALIBRATED"))))
          .start(workers, false, false, line -> {});
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () -> {
                assertThat(receiver.accepted)
                    .singleElement()
                    .extracting(Receiver.Request::body)
                    .asString()
                    .contains("The season watch has no plan for A (lapse); B (lapse)");
                assertThat(Http.get(page.address() + "health").body())
                    .contains("\"warning\"", "The season watch has no plan for 2 series");
                assertThat(
                        Http.json(page.address() + "api/summary")
                            .at("/attention/uncalibrated")
                            .asInt())
                    .isEqualTo(2);
              });
    }
  }

  private static ChildProcess alertmanager(int port, Receiver receiver) throws IOException {
    File program = Programs.find("prometheus-alertmanager", "alertmanager");
    Path config =
        Files.writeString(
            scratch.resolve("alertmanager.yaml"),
            """
            route: {receiver: test, group_by: ['...'], group_wait: 0s, group_interval: 1s}
            receivers: [{name: test, webhook_configs: [{url: '%s', send_resolved: true}]}]
            """
                .formatted(receiver.url()));
    return ChildProcess.start(
        scratch.resolve("alertmanager.log"),
        Map.of(),
        List.of(
            program.toString(),
            "--config.file=" + config,
            "--storage.path=" + scratch.resolve("alertmanager"),
            "--web.listen-address=127.0.0.1:" + port,
            "--cluster.listen-address="));
  }

  private static List<String> alerts(Receiver receiver) {
    return receiver.accepted.stream()
        .flatMap(request -> request.json().get("alerts").valueStream())
        .map(
            alert ->
                alert.get("status").asText()
                    + " "
                    + Stream.of("severity", "kind", "region", "indicator")
                        .map(label -> alert.at("/labels/" + label).asText())
                        .collect(Collectors.joining(" ")))
        .toList();
  }
}
