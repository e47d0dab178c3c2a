package org.epionset.program.serve;

import io.undertow.io.Receiver;
import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.HeaderMap;
import io.undertow.util.Headers;
import io.undertow.util.HttpString;
import io.undertow.util.Methods;
import io.undertow.util.StatusCodes;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides who is asking and whether they may, and then what to answer. Nothing here waits for a
 * client, so slow ones hold up nobody.
 */
final class Requests implements HttpHandler {
  private static final Logger LOG = LoggerFactory.getLogger(Requests.class);
  private static final String REVIEWS = "/api/reviews";
  private static final Map<String, String> SAFEGUARDS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src"
                  + " data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options", "nosniff",
          "Referrer-Policy", "same-origin",
          "Cache-Control", "no-store");

  private final Gate gate;
  private final Reviewers reviewers;
  private final boolean takesReviews;
  private final ReviewWriter writer;
  private final Map<String, Function<Query, Reply>> routes = new HashMap<>();

  Requests(Gate gate, Reviewers reviewers, LiveState state, @Nullable RegionMap map) {
    this.gate = gate;
    this.reviewers = reviewers;
    takesReviews = state.settings().serve().takesReviews();
    writer = new ReviewWriter(state);
    routes.putAll(new Api(state).routes());
    routes.putAll(new PageRoutes(state, map).routes());
    routes.put(
        "/login",
        query ->
            query.reviewer() == null
                ? notAReviewer()
                : new Reply(StatusCodes.SEE_OTHER, "text/plain", "", Map.of("Location", "./")));
  }

  @Override
  public void handleRequest(HttpServerExchange exchange) {
    Receiver receiver = exchange.getRequestReceiver();
    receiver.setMaxBufferSize(ReviewWriter.MOST_BYTES);
    receiver.receiveFullBytes(
        (unused, body) -> exchange.dispatch(each -> send(each, answer(each, body))),
        (unused, failure) ->
            send(
                exchange.setPersistent(false),
                Reply.error(
                    StatusCodes.REQUEST_ENTITY_TOO_LARGE,
                    "a request may have at most " + ReviewWriter.MOST_BYTES + " bytes")));
  }

  private static void send(HttpServerExchange exchange, Reply reply) {
    HeaderMap headers = exchange.getResponseHeaders();
    Stream.of(SAFEGUARDS, reply.headers())
        .forEach(some -> some.forEach((name, value) -> headers.put(new HttpString(name), value)));
    headers.put(Headers.CONTENT_TYPE, reply.type() + "; charset=utf-8");
    exchange.setStatusCode(reply.status());
    exchange.getResponseSender().send(reply.body(), StandardCharsets.UTF_8);
  }

  private Reply answer(HttpServerExchange exchange, byte[] body) {
    try {
      return reply(exchange, body);
    } catch (RefusedException e) {
      return e.reply();
    } catch (BadInputException e) {
      return Reply.error(StatusCodes.BAD_REQUEST, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.error("A request for {} failed.", BadInputException.quote(exchange.getRequestPath()), e);
      return Reply.error(
          StatusCodes.INTERNAL_SERVER_ERROR, "the request failed; the server's log says why");
    }
  }

  private Reply reply(HttpServerExchange exchange, byte[] body) {
    String path = exchange.getRequestPath();
    HeaderMap headers = exchange.getRequestHeaders();
    if (!gate.allowsHost(headers.getFirst(Headers.HOST))) {
      return Reply.error(
          StatusCodes.FORBIDDEN, "this page is not served under that host name; see --proxy-host");
    }
    Login login = Login.of(headers.getFirst(Headers.AUTHORIZATION));
    // The last value of a header is the proxy's own, should it have added to a client's.
    String reviewer =
        reviewers.of(
            gate.isShared(login) ? null : login,
            exchange.getSourceAddress().getAddress(),
            headers::getLast);
    // The health check names no series, and a probe has no password.
    if (gate.isLocked() && !gate.isShared(login) && reviewer == null && !path.equals("/health")) {
      return askForLogin("this page needs its password");
    } else if (exchange.getRequestMethod().equals(Methods.POST) && path.equals(REVIEWS)) {
      return write(headers, reviewer, body);
    } else if (!exchange.getRequestMethod().equals(Methods.GET)
        && !exchange.getRequestMethod().equals(Methods.HEAD)) {
      return Reply.error(
              StatusCodes.METHOD_NOT_ALLOWED,
              "only " + REVIEWS + " takes a POST, and all else only reads")
          .with("Allow", path.equals(REVIEWS) ? "GET, HEAD, POST" : "GET, HEAD");
    }
    Map<String, String> parameters = new HashMap<>();
    exchange
        .getQueryParameters()
        .forEach((name, values) -> parameters.put(name, values.getFirst()));
    return routes
        .getOrDefault(path, query -> Reply.error(StatusCodes.NOT_FOUND, "there is no such route"))
        .apply(new Query(parameters, reviewer));
  }

  /**
   * Another site's form cannot send JSON, and its script may not without a consent that is never
   * given.
   */
  private Reply write(HeaderMap headers, @Nullable String reviewer, byte[] body) {
    if (!gate.allowsWrite(
        headers.getFirst("Sec-Fetch-Site"),
        headers.getFirst(Headers.ORIGIN),
        headers.getFirst(Headers.HOST))) {
      return Reply.error(StatusCodes.FORBIDDEN, "a review cannot be sent from another site");
    } else if (reviewer == null) {
      return notAReviewer();
    } else if (!String.valueOf(headers.getFirst(Headers.CONTENT_TYPE))
        .matches("(?i)application/json(;.*)?")) {
      return Reply.error(StatusCodes.UNSUPPORTED_MEDIA_TYPE, "send the review as application/json");
    }
    return writer.post(reviewer, body);
  }

  private Reply notAReviewer() {
    return takesReviews
        ? askForLogin("a review needs a reviewer's own name and password")
        : Reply.error(StatusCodes.FORBIDDEN, "nobody may review here; set serve.reviewers");
  }

  private static Reply askForLogin(String message) {
    return Reply.error(StatusCodes.UNAUTHORIZED, message)
        .with("WWW-Authenticate", "Basic realm=\"EpiOnset\", charset=\"UTF-8\"");
  }
}
