package org.epionset.program.serve;

import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Objects;
import org.epionset.UnavailableException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.Topics;
import org.epionset.program.live.Workers;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;

/** The web server of the live page. */
public final class LivePage implements AutoCloseable {
  private static final int WORKER_THREADS = 8;
  // A connection on which nothing moves for so long is closed.
  private static final int IDLE_MILLIS = 120_000;

  private final Gate gate;
  private final Workers workers = new Workers();
  private final Undertow server;

  private LivePage(Gate gate, int port, Requests requests) {
    this.gate = gate;
    server =
        Undertow.builder()
            .addHttpListener(port, gate.address().getHostAddress())
            .setIoThreads(1)
            .setWorkerThreads(WORKER_THREADS)
            .setServerOption(UndertowOptions.IDLE_TIMEOUT, IDLE_MILLIS)
            .setHandler(requests)
            .build();
  }

  public static LivePage start(Settings settings, @Nullable RegionMap map) {
    Gate gate = new Gate(settings.serve());
    Reviewers reviewers = new Reviewers(settings.serve());
    Brokers.require(settings.kafka(), Topic.OF_THE_JOB.toArray(Topic[]::new));
    if (settings.serve().takesReviews()) {
      Topics.ensure(settings.kafka(), Topic.REVIEWS);
    }
    boolean withReviews =
        settings.serve().takesReviews() || Topics.exists(settings.kafka(), Topic.REVIEWS);
    LiveState state = LiveState.of(settings);
    LivePage page =
        new LivePage(gate, settings.serve().port(), new Requests(gate, reviewers, state, map));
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
    state.follow(page.workers, withReviews);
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
}
