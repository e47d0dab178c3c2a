package org.epionset.edge.config;

import java.net.URI;
import java.net.URISyntaxException;
import org.epionset.BadInputException;

/** Addresses from the settings. They may hold a secret, so a refusal never shows them. */
public final class WebAddress {
  private WebAddress() {}

  /** The address of a page that others lie beside, with the last slash that links to it need. */
  static URI folder(String text, String setting) {
    URI address = parse(text, setting);
    return address.getRawPath().matches(".*(/|\\.html?)")
        ? address
        : URI.create(text.replaceFirst("^[^?#]*", "$0/"));
  }

  public static URI parse(String text, String setting) {
    try {
      URI address = new URI(text);
      if (address.getHost() != null
          && address.getPort() <= 0xffff
          && String.valueOf(address.getScheme()).matches("(?i)https?")) {
        return address;
      }
      if (address.getHost() == null
          && String.valueOf(address.getRawAuthority()).replaceFirst(".*@", "").contains("_")) {
        throw new BadInputException(
            setting
                + " has an underscore in its host's name, which Java cannot reach; give the host an"
                + " alias without one, or use its IP address");
      }
    } catch (URISyntaxException quotesTheText) {
      // Refused below.
    }
    throw new BadInputException(
        setting + " must be an address that begins with http:// or https://");
  }
}
