package org.epionset.program.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Secrets;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.program.job.DetectionJob;
import org.epionset.program.live.Messages;
import org.epionset.program.page.map.RegionMap;
import org.epionset.testing.Browser;
import org.epionset.testing.Http;
import org.epionset.testing.Pipeline;
import org.epionset.testing.Squares;
import org.epionset.testing.SyntheticFeed;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/**
 * The live page of a real job, by its API and in Chromium. Its screenshots stay in
 * target/test-reports.
 */
class LivePageIT {
  private static final String HOSTILE = "=<img src=x onerror=alert(1)>";

  @TempDir private static Path scratch;
  private static EmbeddedBroker broker;
  private static Pipeline pipeline;
  private static DetectionJob job;
  private static LivePage page;

  @BeforeAll
  static void start() throws IOException {
    broker = EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of());
    pipeline =
        Pipeline.create(
            broker.address(),
            scratch,
            "live",
            "{serve: {port: 0}, indicators: {late: {delay: [0.5], season: none}}}");
    // Sixty regions, up to the middle of their third season.
    List<Observation> feed = SyntheticFeed.of(60, 2022, 2024, 1);
    pipeline.publish(feed.subList(0, feed.size() - 60 * 19));
    pipeline.publish(
        feed.subList(0, feed.size() - 60 * 20).stream()
            .filter(each -> each.series().region().equals("Region 1"))
            .map(each -> Observation.of(SeriesId.of(HOSTILE), each.period(), each.cases()))
            .toList());
    pipeline.send(SeriesId.of(HOSTILE), 13, Double.NaN);
    pipeline.command("calibrate");
    try (TopicWriter publisher = pipeline.publisher()) {
      for (int week = 0; week < 14; week++) {
        Period period = Pipeline.SEASON.period(week);
        publisher.send(
            Observation.of(SeriesId.of("Region 0", "late"), period, week < 13 ? 100 : 52),
            period.lastDay().atStartOfDay().toInstant(ZoneOffset.UTC));
      }
      publisher.send(null, "{\"region\": \"<b>Nowhere</b>\"}".getBytes(UTF_8));
    }
    job = pipeline.start();
    pipeline.awaitCaughtUp();
    page =
        LivePage.start(
            pipeline.settings(),
            RegionMap.read(
                Squares.write(
                    scratch.resolve("map.json"),
                    Stream.concat(
                            IntStream.range(0, 11).mapToObj(i -> "region " + i),
                            Stream.of("<i>Lost</i>"))
                        .toList()),
                null));
    await()
        .atMost(PATIENCE)
        .ignoreExceptions()
        .until(
            () ->
                api("health").get("status").asText().equals("ok")
                    && api("api/series").get("total").asInt() == 62
                    && api("api/series").findValuesAsText("wave").stream()
                        .noneMatch("UNWATCHED"::equals)
                    && api("api/series").findValuesAsText("table").stream()
                            .filter(name -> !name.equals("null"))
                            .count()
                        >= 60);
  }

  @AfterAll
  static void stop() {
    page.close();
    job.close();
    broker.close();
  }

  @Test
  void theApiSaysWhatTheTopicsSay() throws IOException {
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> {
              Map<String, JsonNode> served =
                  api("api/series")
                      .get("series")
                      .valueStream()
                      .collect(
                          Collectors.toMap(
                              each -> each.get("region") + "" + each.get("indicator"),
                              each -> each));
              for (String line :
                  pipeline
                      .command("alarms", "--status", "--format", "json")
                      .out()
                      .lines()
                      .toList()) {
                JsonNode status = new ObjectMapper().readTree(line);
                status
                    .properties()
                    .forEach(
                        field ->
                            assertThat(
                                    served
                                        .get(status.get("region") + "" + status.get("indicator"))
                                        .get(field.getKey()))
                                .isEqualTo(field.getValue()));
              }
              assertThat(
                      api("api/events")
                          .get("events")
                          .valueStream()
                          .filter(each -> each.get("standing").asBoolean())
                          .map(each -> each.get("id").asText()))
                  .isNotEmpty()
                  .containsExactlyInAnyOrderElementsOf(
                      StandingEvents.of(pipeline.alarms()).stream()
                          .map(AlarmRecord::getId)
                          .toList());
              for (int region = 0; region < 60; region += 7) {
                assertThat(api("page/figures?region=Region+" + region).get("differs").asBoolean())
                    .as("the curves end in the job's status")
                    .isFalse();
              }
            });
    assertThat(api("api/series?limit=25&offset=50").get("series")).hasSize(12);
    assertThat(api("api/series?search=GION+5").get("total").asInt()).isEqualTo(11);
    assertThat(api("api/series?indicator=late").at("/series/0/estimatedCases").asInt())
        .isEqualTo(104);
    assertThat(api("api/series?attention=silent").findValuesAsText("region"))
        .containsExactly(HOSTILE);
    assertThat(api("api/series?limit=1").at("/series/0/attention")).isNotEmpty();
    assertThat(api("api/rejected").at("/rejected/0/reason").asText()).contains("cases is missing");
    assertThat(Http.get(page.address() + "api/series.csv?attention=silent").body())
        .startsWith("region,season,state")
        .contains("\n'" + HOSTILE);
    assertThat(Http.get(page.address() + "api/counts.csv?region=Region+0&indicator=late").body())
        .endsWith("Region 0,late,2025-01-05,52,\n");
  }

  @Test
  void stalledDownloadsLeaveThePageAnswering() throws IOException {
    URI address = URI.create(page.address().toString());
    List<Socket> stalled = new ArrayList<>();
    try {
      for (int each = 0; each < 24; each++) {
        Socket socket = new Socket();
        stalled.add(socket);
        socket.setReceiveBufferSize(1);
        socket.connect(new InetSocketAddress(address.getHost(), address.getPort()));
        // Many answers in a row fill the buffers of a reader that takes none.
        socket
            .getOutputStream()
            .write(
                ("GET /api/series HTTP/1.1\r\nHost: " + address.getAuthority() + "\r\n\r\n")
                    .repeat(60)
                    .getBytes(StandardCharsets.UTF_8));
      }
      assertThat(api("health").get("status").asText()).isIn("ok", "warning");
      assertThat(api("api/summary").get("series").asInt()).isPositive();
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  @Test
  void requestsThatItShouldNotAnswerAreRefused() throws IOException {
    assertThat(Http.get(page.address() + "api/series?limit=-1").body())
        .contains("limit must be a whole number");
    assertThat(Http.get(page.address() + "api/counts.csv?region=None").statusCode()).isEqualTo(404);
    assertThat(Http.post(page.address() + "api/series", "{}").statusCode()).isEqualTo(405);
    assertThat(
            Http.get(page.address()).headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'");
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), page.address().getPort())) {
      socket
          .getOutputStream()
          .write("GET /api/series HTTP/1.0\r\nHost: other.example\r\n\r\n".getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .contains(" 403 ")
          .doesNotContain("Region");
    }
    assertThat(pipeline.attempt("serve", "--port", page.address().getPort()).err())
        .contains("cannot serve at 127.0.0.1");
  }

  @Test
  void aPageWithAPasswordAsksForItAndWarnsOfAJobThatDoesNotRun() throws IOException {
    Pipeline idle =
        Pipeline.create(broker.address(), scratch, "idle", "serve: {port: 0, password: sesame}");
    try (LivePage locked = LivePage.start(idle.settings(), null)) {
      assertThat(Http.get(locked.address() + "api/series").statusCode()).isEqualTo(401);
      assertThat(
              Http.get(
                      locked.address() + "api/series",
                      "Authorization",
                      Secrets.basicAuthorization("me:sesame"))
                  .statusCode())
          .isEqualTo(200);
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(Http.get(locked.address() + "health").body())
                      .contains("The detection job is not running", "Nothing has been calibrated"));
    }
  }

  @Test
  void aShapeLeadsToItsOwnSeriesAndNamesStayText() throws IOException {
    try (Browser browser = Browser.start(scratch.resolve("map-profile"))) {
      browser.open(page.address().toString(), 1280);
      browser.one(".area.rising, .area.epidemic");
      assertThat(browser.texts(".unmatched summary"))
          .containsExactly("Regions without a shape 50", "Shapes without a region 1");
      browser.expect(
          "#signals > .caution", cautions -> cautions.contains("1 series is silent: " + HOSTILE));
      assertThat(browser.texts("[data-view=rejected]")).containsExactly("Rejected 1");
      assertThat(browser.number("document.querySelectorAll('img, main i').length")).isZero();
      browser.screenshot("live");
      browser.click("#map [aria-label^='Region 1:'] path");
      browser.expect("#detail .headline", titles -> titles.containsExactly("Region 1"));

      browser.open(Messages.link(page.address(), SeriesId.of("Region 0", "late")), 390);
      browser.one(".chart > svg .estimate");
      browser.screenshot("live-phone");
      browser.click("[data-view=rejected]");
      browser.expect(
          "#rejected code", records -> records.containsExactly("{\"region\": \"<b>Nowhere</b>\"}"));

      Path report =
          Files.writeString(
              scratch.resolve("report.html"), Http.get(page.address() + "report.html").body());
      browser.open(report.toUri() + "#view=signals", 1280);
      browser.one("#map .area.rising, #map .area.epidemic");
      assertThat(Http.get(page.address() + "report.html?search=none").body())
          .startsWith("No series matches");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void anUpdateKeepsThePlaceTheFocusAndTheFolds() throws IOException {
    JsonNode quiet =
        api("api/series")
            .get("series")
            .valueStream()
            .filter(
                each ->
                    each.get("attention").isEmpty()
                        && !each.get("region").asText().equals("Region 0")
                        && each.get("state").asText().equals("BEFORE"))
            .findFirst()
            .orElseThrow();
    SeriesId series = SeriesId.of(quiet.get("region").asText());
    try (Browser browser = Browser.start(scratch.resolve("profile"))) {
      browser.open(Messages.link(page.address(), series), 1280);
      browser.click(".figures summary");
      browser.one(".figures table");
      browser
          .driver()
          .executeScript(
              "window.fold = document.activeElement; scrollBy(0, 200); window.place ="
                  + " fold.getBoundingClientRect().top");
      assertThat(browser.texts("#detail .badge")).isEmpty();

      pipeline.send(series, 14, 70);
      pipeline.send(series, 15, 150);
      browser.one(".badge.epidemic");
      browser.expect(
          ".figures tbody tr:first-child td:nth-child(2)", counts -> counts.containsExactly("150"));
      assertThat(
              browser.number(
                  "Number(document.activeElement === fold && fold.matches('.figures[open] >"
                      + " summary'))"))
          .isOne();
      assertThat(browser.number("fold.getBoundingClientRect().top - place"))
          .isCloseTo(0, within(2.0));

      pipeline.send(series, 15, 140);
      browser.expect(
          ".events .revised", notes -> notes.contains("That count has since been revised to 140."));
      browser.click(".figures summary");
      browser.screenshot("live-series");

      // A row that is being read stays when its signal is retracted.
      browser.open(page.address() + "#search=" + series.region().replace(' ', '+'), 1280);
      browser
          .driver()
          .findElement(By.xpath("//summary[.//bdi = '" + series.region() + "']"))
          .click();
      browser.one(".opened");
      pipeline.send(series, 14, 12);
      pipeline.send(series, 15, 12);
      browser.click(".row.gone[open] .to-series");
      browser.one(".events .withdrawn");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private static JsonNode api(String route) throws IOException {
    return Http.json(page.address() + route);
  }
}
