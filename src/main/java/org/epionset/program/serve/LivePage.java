package org.epionset.program.serve;

import io.undertow.Undertow;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.BlockingHandler;
import io.undertow.util.Headers;
import io.undertow.util.HttpString;
import io.undertow.util.Methods;
import io.undertow.util.StatusCodes;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.program.live.Workers;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The web server of the live page. */
public final class LivePage implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LivePage.class);
  private static final int WORKER_THREADS = 8;
  private static final Map<String, String> SAFEGUARDS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src"
                  + " data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options", "nosniff",
          "Referrer-Policy", "no-referrer",
          "Cache-Control", "no-store");

  private final Gate gate;
  private final Map<String, Function<Query, Reply>> routes = new HashMap<>();
  private final Workers workers = new Workers();
  private final Undertow server;

  private LivePage(Gate gate, LiveState state, @Nullable RegionMap map) {
    this.gate = gate;
    routes.putAll(new Api(state).routes());
    routes.putAll(new PageRoutes(state, map).routes());
    server =
        Undertow.builder()
            .addHttpListener(state.settings().serve().port(), gate.address().getHostAddress())
            .setIoThreads(1)
            .setWorkerThreads(WORKER_THREADS)
            .setHandler(new BlockingHandler(this::handle))
            .build();
  }

  public static LivePage start(Settings settings, @Nullable RegionMap map) {
    Gate gate = new Gate(settings.serve());
    Brokers.require(settings.kafka(), Topic.OF_THE_JOB.toArray(Topic[]::new));
    LiveState state = LiveState.of(settings);
    LivePage page = new LivePage(gate, state, map);
    try {
      page.server.start();
    } catch (RuntimeException e) {
      throw new UnavailableException(
          "cannot serve at "
              + settings.serve()
              + ": "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage()
              + "; see --port and --bind",
          e);
    }
    state.follow(page.workers);
    return page;
  }

  public URI address() {
    InetAddress bound = gate.address();
    String host = bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress();
    return URI.create(
        "http://"
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + ((InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort()
            + "/");
  }

  /**
   * Returns when this thread is interrupted, and throws if the page can no longer be kept up to
   * date.
   */
  public void await() {
    workers.await();
  }

  @Override
  public void close() {
    server.stop();
    workers.close();
  }

  private void handle(HttpServerExchange exchange) {
    Reply reply = reply(exchange);
    var headers = exchange.getResponseHeaders();
    SAFEGUARDS.forEach((name, value) -> headers.put(new HttpString(name), value));
    headers.put(Headers.CONTENT_TYPE, reply.type() + "; charset=utf-8");
    if (reply.download() != null) {
      headers.put(Headers.CONTENT_DISPOSITION, "attachment; filename=\"" + reply.download() + "\"");
    }
    exchange.setStatusCode(reply.status());
    exchange.getResponseSender().send(reply.body(), StandardCharsets.UTF_8);
  }

  private Reply reply(HttpServerExchange exchange) {
    String path = exchange.getRequestPath();
    if (!gate.allowsHost(exchange.getRequestHeaders().getFirst(Headers.HOST))) {
      return Reply.error(
          StatusCodes.FORBIDDEN, "this page is not served under that host name; see --proxy-host");
    }
    // The health check names no series, and a probe has no password.
    if (!path.equals("/health")
        && !gate.allowsLogin(exchange.getRequestHeaders().getFirst(Headers.AUTHORIZATION))) {
      exchange
          .getResponseHeaders()
          .put(Headers.WWW_AUTHENTICATE, "Basic realm=\"EpiOnset\", charset=\"UTF-8\"");
      return Reply.error(StatusCodes.UNAUTHORIZED, "this page needs its password");
    }
    if (!exchange.getRequestMethod().equals(Methods.GET)
        && !exchange.getRequestMethod().equals(Methods.HEAD)) {
      exchange.getResponseHeaders().put(Headers.ALLOW, "GET, HEAD");
      return Reply.error(StatusCodes.METHOD_NOT_ALLOWED, "this API only reads");
    }
    Map<String, String> parameters = new HashMap<>();
    exchange
        .getQueryParameters()
        .forEach((name, values) -> parameters.put(name, values.getFirst()));
    try {
      return routes
          .getOrDefault(path, query -> Reply.error(StatusCodes.NOT_FOUND, "there is no such route"))
          .apply(new Query(parameters));
    } catch (BadInputException e) {
      return Reply.error(StatusCodes.BAD_REQUEST, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.error("A request for {} failed.", BadInputException.quote(path), e);
      return Reply.error(
          StatusCodes.INTERNAL_SERVER_ERROR, "the request failed; the server's log says why");
    }
  }
}
