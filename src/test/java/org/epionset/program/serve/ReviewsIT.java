package org.epionset.program.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.Secrets;
import org.epionset.edge.config.Settings;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.program.job.DetectionJob;
import org.epionset.program.live.Workers;
import org.epionset.program.notify.Notifier;
import org.epionset.testing.Browser;
import org.epionset.testing.Http;
import org.epionset.testing.Pipeline;
import org.epionset.testing.Receiver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The desk of a real job: its reviews, its bulletin and its digest. Each test has a series of its
 * own.
 */
class ReviewsIT {
  private static final String ANA = Secrets.basicAuthorization("ana:her own");
  private static final String SHARED = Secrets.basicAuthorization("ana:sesame");
  private static final String HOSTILE = "=1+1 <img src=x>";

  @TempDir private static Path scratch;
  private static EmbeddedBroker broker;
  private static Pipeline pipeline;
  private static DetectionJob job;
  private static LivePage page;

  @BeforeAll
  static void start() throws IOException {
    broker = EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of());
    Path reviewers =
        Files.writeString(scratch.resolve("reviewers"), Reviewers.line("ana", "her own") + "\n");
    pipeline =
        Pipeline.create(
            broker.address(),
            scratch,
            "desk",
            Pipeline.GIVEN_MODEL
                + "watches: [season]\nserve: {port: "
                + EmbeddedBroker.freePort()
                + ", password: sesame, reviewers: '"
                + reviewers
                + "'}");
    for (String region : List.of("Clicked", "Moved", "Worse", "Guarded")) {
      pipeline.publish(
          IntStream.range(0, 6)
              .mapToObj(
                  week ->
                      Observation.of(
                          SeriesId.of(region), Pipeline.SEASON.period(week), week < 5 ? 90 : 400))
              .toList());
    }
    pipeline.command("calibrate");
    job = pipeline.start();
    serve();
    await().atMost(PATIENCE).until(() -> api("api/signals").get("total").asInt() == 4);
  }

  @AfterAll
  static void stop() {
    page.close();
    job.close();
    broker.close();
  }

  @Test
  void aClickedVerdictLeavesTheListAndSurvivesARestart() throws IOException {
    String address = page.address().toString().replace("//", "//ana:her%20own@");
    try (Browser browser = Browser.start(scratch.resolve("profile"))) {
      browser.open(address + "#search=clicked", 1280);
      browser.click(".row summary");
      browser.one("textarea").sendKeys(HOSTILE);
      browser.click("[data-action=NOT_REAL]");
      browser.expect(".row.gone .comment", comments -> comments.containsExactly(HOSTILE));
      browser.screenshot("review");
      browser.click(".row summary");
      browser.expect(".empty", words -> words.containsExactly("Every open signal has a verdict."));
      assertThat(browser.complaints()).isEmpty();

      page.close();
      browser.expect(
          "#warnings",
          warnings ->
              warnings.singleElement().asString().startsWith("This page is not up to date"));
      serve();
      browser.open(address + "#search=clicked&show=open", 390);
      browser.expect(
          ".row .stage",
          stages -> stages.singleElement().asString().startsWith("Not real, says ana"));
      browser.click(".row summary");
      browser.expect(".comment", comments -> comments.containsExactly(HOSTILE));
      assertThat(browser.texts(".verdicts"))
          .singleElement()
          .asString()
          .containsPattern("epidemics \\d of \\d");
      assertThat(browser.number("document.images.length")).isZero();
      browser.screenshot("review-phone");
    }
    assertThat(get("api/reviews.csv?region=Clicked").body()).contains(",ana,NOT_REAL,'" + HOSTILE);
    assertThat(get("bulletin.html").body())
        .contains("Not real, says ana", "&lt;img src")
        .doesNotContain("<img", "<script");
    assertThat(pipeline.command("signals").out()).containsPattern("Clicked .* Not real, says ana");
  }

  @Test
  void aVerdictSurvivesAMoveByAWeekAndARetraction() throws IOException {
    SeriesId series = SeriesId.of("Moved");
    assertThat(review(signal("Moved"), "REAL", "Authorization", ANA).statusCode()).isEqualTo(201);
    pipeline.send(series, 4, 400);
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                signal("Moved")
                    .path("date")
                    .asText()
                    .equals(Pipeline.SEASON.period(4).lastDay().toString()));
    assertThat(signal("Moved").get("verdict").asText()).isEqualTo("REAL");

    pipeline.send(series, 4, 90);
    pipeline.send(series, 5, 90);
    await().atMost(PATIENCE).until(() -> signal("Moved").isMissingNode());
    assertThat(api("api/reviews?region=Moved").get("total").asInt()).isOne();
    pipeline.send(series, 5, 400);
    await().atMost(PATIENCE).until(() -> signal("Moved").path("stage").asText().equals("REVIEWED"));
  }

  @Test
  void aSignalReturnsWhenItGrowsMuchWorseAndNoReviewIsOverwritten() throws IOException {
    for (String action : List.of("TAKE_UP", "REAL", "DATA_ERROR")) {
      review(signal("Worse"), action, "Authorization", ANA);
    }
    assertThat(api("api/signals?region=Worse&show=todo").get("total").asInt()).isZero();
    pipeline.send(SeriesId.of("Worse"), 5, 500);
    await().atMost(PATIENCE).until(() -> signal("Worse").path("latestCases").asInt() == 500);
    assertThat(signal("Worse").get("stage").asText()).isEqualTo("REVIEWED");
    pipeline.send(SeriesId.of("Worse"), 5, 800);
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                api("api/signals?region=Worse&show=todo")
                    .at("/signals/0/stage")
                    .asText()
                    .equals("RETURNED"));
    assertThat(api("api/reviews?region=Worse").findValuesAsText("action"))
        .containsExactly("TAKE_UP", "REAL", "DATA_ERROR");
  }

  @Test
  void onlyAReviewerOnThisPageMayWriteAndOnlySoMuch() throws IOException {
    JsonNode signal = signal("Guarded");
    assertThat(review(signal, "REAL").statusCode()).isEqualTo(401);
    assertThat(review(signal, "REAL", "Authorization", SHARED).statusCode()).isEqualTo(401);
    assertThat(review(signal, "REAL", "X-User", "ana", "Authorization", SHARED).statusCode())
        .isEqualTo(401);
    assertThat(
            review(signal, "REAL", "Authorization", ANA, "Origin", "https://other.example")
                .statusCode())
        .isEqualTo(403);
    assertThat(
            review(signal, "REAL", "Authorization", ANA, "Sec-Fetch-Site", "same-site")
                .statusCode())
        .isEqualTo(403);
    assertThat(
            review(signal, "REAL", "Authorization", ANA, "Content-Type", "text/plain").statusCode())
        .isEqualTo(415);
    assertThat(review(signal, "MAYBE", "Authorization", ANA).body()).contains("must be one of");
    String route = page.address() + "api/reviews";
    assertThat(
            Http.post(route, "{\"signal\": \"none\", \"action\": \"REAL\"}", "Authorization", ANA)
                .statusCode())
        .isEqualTo(404);
    assertThat(
            Http.post(
                    route,
                    JsonText.of(
                        Map.of(
                            "signal",
                            signal.get("signal").asText(),
                            "action",
                            "REAL",
                            "comment",
                            "x".repeat(2001))),
                    "Authorization",
                    ANA)
                .body())
        .contains("longer than the limit");
    assertThat(Http.post(route, " ".repeat(20_000), "Authorization", ANA).statusCode())
        .isEqualTo(413);
    List<Integer> guesses = new ArrayList<>();
    // Another reviewer's name is tried, so that the other tests can still log in.
    Files.writeString(
        scratch.resolve("reviewers"),
        Reviewers.line("ben", "his own") + "\n",
        StandardOpenOption.APPEND);
    for (int guess = 0; guess < 11; guess++) {
      guesses.add(
          review(signal, "REAL", "Authorization", Secrets.basicAuthorization("ben:" + guess))
              .statusCode());
    }
    assertThat(guesses).startsWith(401).endsWith(401, 429);
    assertThat(api("api/reviews?region=Guarded").get("total").asInt()).isZero();
  }

  @Test
  void onlyTheTrustedProxyNamesAReviewer() throws IOException {
    for (String proxy : List.of("127.0.0.1", "192.0.2.1")) {
      Settings settings =
          Settings.of(
              pipeline
                  .tree()
                  .with(
                      "serve",
                      Map.of("port", 0, "reviewerHeader", "X-User", "proxyAddresses", proxy)));
      try (LivePage proxied = LivePage.start(settings, null)) {
        assertThat(
                Http.get(proxied.address() + "api/summary", "X-User", "cleo")
                    .body()
                    .contains("cleo"))
            .isEqualTo(proxy.equals("127.0.0.1"));
      }
    }
  }

  @Test
  void aDigestIsSentOnceWhenItIsDueInPlaceOfTheRecords() throws IOException {
    try (Receiver receiver = new Receiver()) {
      Settings settings =
          Settings.of(
              pipeline
                  .tree()
                  .with(
                      "notify",
                      Map.of(
                          "webhook",
                          receiver.url(),
                          "digest",
                          "Mon 08:00 Europe/Berlin",
                          "regions",
                          "Guarded")));
      receiver.answer(request -> Receiver.Response.of(receiver.requests.isEmpty() ? 503 : 200));
      for (int start = 0; start < 2; start++) {
        try (Workers workers = new Workers()) {
          new Notifier(settings).start(workers, true, false, line -> {});
          await()
              .atMost(PATIENCE)
              .during(Duration.ofSeconds(2))
              .until(() -> receiver.accepted.size() == 1);
        }
      }
      JsonNode digest = receiver.accepted.get(0).json();
      assertThat(receiver.requests).hasSize(2);
      assertThat(digest.get("signals").findValuesAsText("region")).containsExactly("Guarded");
      assertThat(digest.get("text").asText())
          .contains("Guarded. Epidemic since 2024-W45", "/bulletin.html");
    }
  }

  private static void serve() {
    page = LivePage.start(pipeline.settings(), null);
    await().atMost(PATIENCE).ignoreExceptions().until(() -> get("health").statusCode() == 200);
  }

  private static HttpResponse<String> review(JsonNode signal, String action, String... headers)
      throws IOException {
    return Http.post(
        page.address() + "api/reviews",
        JsonText.of(Map.of("signal", signal.get("signal").asText(), "action", action)),
        headers);
  }

  private static JsonNode signal(String region) throws IOException {
    return api("api/signals?region=" + region).at("/signals/0");
  }

  private static JsonNode api(String route) throws IOException {
    return new ObjectMapper().readTree(get(route).body());
  }

  private static HttpResponse<String> get(String route) throws IOException {
    return Http.get(page.address() + route, "Authorization", SHARED);
  }
}
