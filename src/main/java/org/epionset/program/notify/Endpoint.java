package org.epionset.program.notify;

import java.io.ByteArrayOutputStream;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epionset.edge.config.Secrets;
import org.epionset.edge.config.WebAddress;
import org.epionset.edge.wire.BackOff;
import org.jspecify.annotations.Nullable;

/** An address to post to. Its URL may be a secret, so nothing here puts it into words. */
final class Endpoint {
  /**
   * What came back.
   *
   * @param status 0 if nothing did
   * @param fault for the log
   */
  record Answer(int status, String body, Duration retryAfter, String fault) {
    boolean accepted() {
      return status / 100 == 2;
    }

    /** Whether the status blames the request's body. A wrong signature is often answered so too. */
    boolean blamesTheBody() {
      return status == 400 || status == 413 || status == 415 || status == 422;
    }

    /** How long to wait after so many failures running, of which this is the last. */
    Duration pauseAfter(int failures) {
      return Collections.max(List.of(BackOff.after(failures), retryAfter));
    }
  }

  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofDays(1);
  private static final int REPLY_BYTES = 2000;
  private static final int QUOTED_LENGTH = 200;

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(ProxySelector.getDefault())
          .connectTimeout(Duration.ofSeconds(5))
          .build();
  private final String url;
  private final Clock clock;
  private final @Nullable String login;
  private final List<String> secrets;
  private Duration lag = Duration.ZERO;

  /**
   * Resolves the references in the setting's text. A user and password in the URL become basic
   * authentication.
   */
  Endpoint(String text, String setting, Clock clock) {
    this.clock = clock;
    URI address = WebAddress.parse(Secrets.resolve(text, setting), setting);
    login = address.getUserInfo();
    secrets =
        Stream.of(
                login,
                address.getPath(),
                address.getRawPath(),
                address.getQuery(),
                address.getRawQuery(),
                login == null ? null : Secrets.basicAuthorization(login))
            .filter(Objects::nonNull)
            .flatMap(Pattern.compile("[/:&= ]")::splitAsStream)
            .filter(part -> part.length() > 3)
            .toList();
    url =
        login == null
            ? address.toString()
            : address.toString().replaceFirst(Pattern.quote(address.getRawUserInfo() + "@"), "");
  }

  /** How far its clock was behind ours at its last answer, if it was. */
  Duration lag() {
    return lag;
  }

  /** To tell it from others. */
  String identity() {
    return url;
  }

  Answer post(String path, String json, Map<String, String> headers) throws InterruptedException {
    HttpRequest.Builder request =
        request(path).header("Content-Type", "application/json; charset=utf-8");
    headers.forEach(request::header);
    return send(request.POST(HttpRequest.BodyPublishers.ofString(json)).build(), info -> start());
  }

  Answer get(String path) throws InterruptedException {
    return send(request(path).build(), HttpResponse.BodyHandlers.ofString());
  }

  /** Keeps only the start of a reply, however long that is. */
  private static HttpResponse.BodySubscriber<String> start() {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    return HttpResponse.BodySubscribers.mapping(
        HttpResponse.BodySubscribers.ofByteArrayConsumer(
            part ->
                part.ifPresent(
                    bytes ->
                        kept.write(bytes, 0, Math.min(bytes.length, REPLY_BYTES - kept.size())))),
        nothing -> kept.toString(StandardCharsets.UTF_8));
  }

  /** For the log. A reply may repeat the address, whose parts are left out. */
  private String quoted(String reply) {
    String text = reply;
    for (String secret : secrets) {
      text = text.replace(secret, "…");
    }
    text = text.replaceAll("[\\s\\p{C}]+", " ").strip();
    return text.isEmpty()
        ? ""
        : " (" + text.substring(0, Math.min(text.length(), QUOTED_LENGTH)) + ")";
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create(
                    path.isEmpty() ? url : url.replaceFirst("(/api/v2/alerts)?/*$", "") + path))
            .header("User-Agent", "EpiOnset");
    return login == null
        ? request
        : request.header("Authorization", Secrets.basicAuthorization(login));
  }

  private Answer send(HttpRequest request, HttpResponse.BodyHandler<String> body)
      throws InterruptedException {
    // A request's own timeout would not cover a body that never ends.
    CompletableFuture<HttpResponse<String>> pending = http.sendAsync(request, body);
    try {
      HttpResponse<String> response = pending.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
      lag =
          Collections.max(
              List.of(
                  Duration.ZERO,
                  response
                      .headers()
                      .firstValue("Date")
                      .map(this::until)
                      .orElse(Duration.ZERO)
                      .negated()));
      return new Answer(
          response.statusCode(),
          response.body(),
          response.headers().firstValue("Retry-After").map(this::retryAfter).orElse(Duration.ZERO),
          "HTTP "
              + response.statusCode()
              + (response.statusCode() / 100 == 2 ? "" : quoted(response.body())));
    } catch (ExecutionException | java.util.concurrent.TimeoutException e) {
      return new Answer(
          0,
          "",
          Duration.ZERO,
          "no answer ("
              + Objects.requireNonNullElse(e.getCause(), e).getClass().getSimpleName()
              + ")");
    } finally {
      pending.cancel(true);
    }
  }

  /** From seconds or a date. */
  private Duration retryAfter(String header) {
    Duration wait =
        header.strip().matches("\\d{1,12}")
            ? Duration.ofSeconds(Long.parseLong(header.strip()))
            : until(header);
    return wait.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : wait;
  }

  /** Zero for a header that is no date. */
  private Duration until(String date) {
    try {
      return Duration.between(
          clock.instant(), ZonedDateTime.parse(date.strip(), DateTimeFormatter.RFC_1123_DATE_TIME));
    } catch (DateTimeParseException e) {
      return Duration.ZERO;
    }
  }
}
