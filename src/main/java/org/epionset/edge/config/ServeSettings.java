package org.epionset.edge.config;

import java.util.List;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/**
 * The settings' serve section.
 *
 * @param port 0 for any free one
 * @param password it may hold a reference, which only serve resolves
 * @param proxyHosts the names under which a proxy in front is reached; that proxy decides who may
 *     look
 */
public record ServeSettings(
    String bind, int port, @Nullable String password, List<String> proxyHosts) {
  static final int PORT = 8080;

  static ServeSettings of(Spec serve) {
    serve.only("bind", "port", "password", "proxyHosts");
    return new ServeSettings(
        serve.field("bind", "127.0.0.1").text(),
        serve.field("port", PORT).integer(0, 65_535),
        serve.has("password") ? Secrets.text(serve, "password") : null,
        serve.field("proxyHosts", List.of()).texts());
  }

  /** Without the password. */
  @Override
  public String toString() {
    return bind + ":" + port;
  }
}
