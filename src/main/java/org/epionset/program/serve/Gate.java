package org.epionset.program.serve;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epionset.BadInputException;
import org.epionset.edge.config.Secrets;
import org.epionset.edge.config.ServeSettings;
import org.jspecify.annotations.Nullable;

/** Who may see the page. */
final class Gate {
  private static final Set<String> LOOPBACK_NAMES = Set.of("127.0.0.1", "localhost", "[::1]");
  private static final Pattern IP_ADDRESS = Pattern.compile("[\\d.]+|\\[[\\da-f:.]+]");

  private final InetAddress address;
  private final Set<String> proxyHosts;
  private final byte @Nullable [] password;

  /** Refuses to open the page to a network with nothing in front of it. */
  Gate(ServeSettings settings) {
    try {
      address = InetAddress.getByName(settings.bind());
    } catch (UnknownHostException e) {
      throw new BadInputException(
          "serve.bind must be an address of this machine, not "
              + BadInputException.quote(settings.bind()),
          e);
    }
    proxyHosts = settings.proxyHosts().stream().map(Gate::nameOf).collect(Collectors.toSet());
    password =
        settings.password() == null
            ? null
            : Secrets.resolve(settings.password(), "serve.password")
                .getBytes(StandardCharsets.UTF_8);
    if (password != null && password.length == 0) {
      throw new BadInputException("serve.password is empty");
    }
    if (!address.isLoopbackAddress() && password == null && proxyHosts.isEmpty()) {
      throw new BadInputException(
          "serving on "
              + settings.bind()
              + " would show the counts to anyone who can reach it; set serve.password, or name the"
              + " proxy in front with --proxy-host");
    }
  }

  InetAddress address() {
    return address;
  }

  /**
   * Checks the Host header against DNS rebinding, in which a hostile site points its own name at
   * this machine and reads the page through a visitor's browser. On a network, an IP address is
   * safe, since no site can repoint it. With a password and no proxy any name is safe, since a
   * browser does not send the password to a name for which it was not typed.
   */
  boolean allowsHost(@Nullable String header) {
    String name = header == null ? "" : nameOf(header);
    if (LOOPBACK_NAMES.contains(name)
        || name.equals(address.getHostAddress())
        || proxyHosts.contains(name)) {
      return true;
    }
    return !address.isLoopbackAddress()
        && (IP_ADDRESS.matcher(name).matches() || (password != null && proxyHosts.isEmpty()));
  }

  /** Checks the password of the Authorization header. Any user name will do. */
  boolean allowsLogin(@Nullable String header) {
    if (password == null) {
      return true;
    }
    if (header == null || !header.regionMatches(true, 0, "Basic ", 0, 6)) {
      return false;
    }
    try {
      String login =
          new String(
              Base64.getDecoder().decode(header.substring(6).strip()), StandardCharsets.UTF_8);
      return MessageDigest.isEqual(
          login.substring(login.indexOf(':') + 1).getBytes(StandardCharsets.UTF_8), password);
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  private static String nameOf(String host) {
    return host.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
  }
}
