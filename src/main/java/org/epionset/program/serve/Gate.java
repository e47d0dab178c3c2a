package org.epionset.program.serve;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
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
  private final boolean locked;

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
    boolean exposed = !address.isLoopbackAddress() && proxyHosts.isEmpty();
    locked = password != null || exposed;
    if (exposed && password == null && settings.reviewers() == null) {
      throw new BadInputException(
          "serving on "
              + settings.bind()
              + " would show the counts to anyone who can reach it; set serve.password or"
              + " serve.reviewers, or name the proxy in front with --proxy-host");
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
        && (IP_ADDRESS.matcher(name).matches() || proxyHosts.isEmpty());
  }

  /** Whether reading needs the shared password or a reviewer's. */
  boolean isLocked() {
    return locked;
  }

  /** Whether a login has the shared password. Any user name will do. */
  boolean isShared(@Nullable Login login) {
    return password != null
        && login != null
        && MessageDigest.isEqual(login.password().getBytes(StandardCharsets.UTF_8), password);
  }

  /**
   * Whether a write comes from this page, or from no browser at all. A browser sends a reviewer's
   * password with any site's request, but it also names that site in Sec-Fetch-Site or Origin.
   */
  boolean allowsWrite(@Nullable String site, @Nullable String origin, @Nullable String host) {
    if (site != null) {
      return site.equals("same-origin");
    }
    String from = origin == null ? null : origin.replaceFirst("^https?://", "");
    return from == null
        || from.equalsIgnoreCase(host)
        || proxyHosts.contains(from.toLowerCase(Locale.ROOT));
  }

  private static String nameOf(String host) {
    return host.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
  }
}
