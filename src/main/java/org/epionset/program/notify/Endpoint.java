package org.epionset.program.notify;

import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.epionset.edge.config.Secrets;
import org.epionset.edge.config.WebAddress;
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
  }

  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofDays(1);

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(ProxySelector.getDefault())
          .connectTimeout(Duration.ofSeconds(5))
          .build();
  private final String url;
  private final Clock clock;
  private final @Nullable String login;

  /**
   * Resolves the references in the setting's text. A user and password in the URL become basic
   * authentication.
   */
  Endpoint(String text, String setting, Clock clock) {
    this.clock = clock;
    URI address = WebAddress.parse(Secrets.resolve(text, setting), setting);
    login = address.getUserInfo();
    url =
        login == null
            ? address.toString()
            : address.toString().replaceFirst(Pattern.quote(address.getRawUserInfo() + "@"), "");
  }

  /** To tell it from others. */
  String identity() {
    return url;
  }

  Answer post(String path, String json, Map<String, String> headers) throws InterruptedException {
    HttpRequest.Builder request =
        request(path).header("Content-Type", "application/json; charset=utf-8");
    headers.forEach(request::header);
    return send(
        request.POST(HttpRequest.BodyPublishers.ofString(json)).build(),
        HttpResponse.BodyHandlers.replacing(""));
  }

  Answer get(String path) throws InterruptedException {
    return send(request(path).build(), HttpResponse.BodyHandlers.ofString());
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
      return new Answer(
          response.statusCode(),
          response.body(),
          response.headers().firstValue("Retry-After").map(this::retryAfter).orElse(Duration.ZERO),
          "HTTP " + response.statusCode());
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
    try {
      Duration wait =
          header.strip().matches("\\d{1,12}")
              ? Duration.ofSeconds(Long.parseLong(header.strip()))
              : Duration.between(
                  clock.instant(),
                  ZonedDateTime.parse(header.strip(), DateTimeFormatter.RFC_1123_DATE_TIME));
      return wait.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : wait;
    } catch (DateTimeParseException e) {
      return Duration.ZERO;
    }
  }
}
