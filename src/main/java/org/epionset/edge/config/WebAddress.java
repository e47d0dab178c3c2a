package org.epionset.edge.config;

import java.net.URI;
import java.net.URISyntaxException;
import org.epionset.BadInputException;

/** Addresses from the settings. They may hold a secret, so a refusal never shows them. */
public final class WebAddress {
  private WebAddress() {}

  public static URI parse(String text, String setting) {
    try {
      URI address = new URI(text);
      if (address.getHost() != null
          && address.getPort() <= 0xffff
          && String.valueOf(address.getScheme()).matches("(?i)https?")) {
        return address;
      }
    } catch (URISyntaxException quotesTheText) {
      // Refused below.
    }
    throw new BadInputException(
        setting + " must be an address that begins with http:// or https://");
  }
}
