package org.epionset.edge.config;

import java.io.Serializable;
import java.net.URI;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;

/**
 * Where the schema registry is.
 *
 * @param login user:password, which may hold references to secrets
 */
public record RegistrySettings(String url, @Nullable String login) implements Serializable {
  static RegistrySettings of(Spec registry) {
    registry.only("url", "login");
    URI url = WebAddress.parse(Secrets.text(registry, "url"), "kafka.registry.url");
    if (url.getUserInfo() != null) {
      throw registry
          .field("url")
          .refusal("must not hold a password; give it as kafka.registry.login");
    }
    return new RegistrySettings(
        url.toString().replaceAll("/+$", ""),
        registry.has("login") ? Secrets.text(registry, "login") : null);
  }

  /** Without the login. */
  @Override
  public String toString() {
    return url;
  }
}
