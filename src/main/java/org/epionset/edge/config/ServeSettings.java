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
 * @param reviewers a file of names and bcrypt hashes, as htpasswd -B writes it
 * @param reviewerHeader the header in which a proxy names the reviewer
 * @param proxyAddresses the only addresses from which that header is believed
 */
public record ServeSettings(
    String bind,
    int port,
    @Nullable String password,
    List<String> proxyHosts,
    @Nullable String reviewers,
    @Nullable String reviewerHeader,
    List<String> proxyAddresses) {
  static final int PORT = 8080;

  static ServeSettings of(Spec serve) {
    serve.only(
        "bind", "port", "password", "proxyHosts", "reviewers", "reviewerHeader", "proxyAddresses");
    if (serve.has("reviewerHeader") && serve.field("proxyAddresses", List.of()).texts().isEmpty()) {
      throw serve
          .field("reviewerHeader")
          .refusal("needs serve.proxyAddresses, or anybody could send that header");
    }
    return new ServeSettings(
        serve.field("bind", "127.0.0.1").text(),
        serve.field("port", PORT).integer(0, 65_535),
        serve.has("password") ? Secrets.text(serve, "password") : null,
        serve.field("proxyHosts", List.of()).texts(),
        serve.has("reviewers") ? serve.field("reviewers").text() : null,
        serve.has("reviewerHeader") ? serve.field("reviewerHeader").text() : null,
        serve.field("proxyAddresses", List.of()).texts());
  }

  public boolean takesReviews() {
    return reviewers != null || reviewerHeader != null;
  }

  /** Without the password. */
  @Override
  public String toString() {
    return bind + ":" + port;
  }
}
