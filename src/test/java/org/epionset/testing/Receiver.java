package org.epionset.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.epionset.program.cli.EmbeddedBroker;

/** A web server on 127.0.0.1 that keeps what it is sent, and can be taken down. */
public final class Receiver implements AutoCloseable {
  /** A request, with its headers' names in lower case. */
  public record Request(String path, Map<String, List<String>> headers, String body, Instant at) {
    public JsonNode json() {
      try {
        return new ObjectMapper().readTree(body);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** What to answer. */
  public record Response(int status, Map<String, String> headers, String body) {
    public static Response of(int status) {
      return new Response(status, Map.of(), "");
    }
  }

  public final List<Request> requests = new CopyOnWriteArrayList<>();
  public final List<Request> accepted = new CopyOnWriteArrayList<>();

  private final int port = EmbeddedBroker.freePort();
  private volatile Function<Request, Response> script = request -> Response.of(200);
  private HttpServer server;

  public Receiver() throws IOException {
    start();
  }

  public String url() {
    return "http://127.0.0.1:" + port;
  }

  public void answer(Function<Request, Response> script) {
    this.script = script;
  }

  public void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Map<String, List<String>> headers = new HashMap<>();
      exchange
          .getRequestHeaders()
          .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
      Request request =
          new Request(
              exchange.getRequestURI().toString(),
              headers,
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8),
              Instant.now());
      Response response = script.apply(request);
      requests.add(request);
      if (response.status() == 200) {
        accepted.add(request);
      }
      byte[] body = response.body().getBytes(StandardCharsets.UTF_8);
      response.headers().forEach(exchange.getResponseHeaders()::add);
      exchange.sendResponseHeaders(response.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
