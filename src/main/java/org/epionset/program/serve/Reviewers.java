package org.epionset.program.serve;

import at.favre.lib.crypto.bcrypt.BCrypt;
import at.favre.lib.crypto.bcrypt.LongPasswordStrategies;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.edge.config.ServeSettings;
import org.epionset.program.page.Assets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who may review: those in a file of bcrypt hashes, and those whom a trusted proxy names. */
public final class Reviewers {
  private static final Logger LOG = LoggerFactory.getLogger(Reviewers.class);
  private static final Pattern LINE =
      Pattern.compile("([^:\\p{Cc}]{1,200}):(\\$2[aby]\\$\\d\\d\\$[./A-Za-z0-9]{53})");
  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}]{1,200}");
  private static final int MOST_TRIES = 10;
  private static final int COST = 10;

  private final @Nullable Path file;
  private final @Nullable String header;
  private final Set<InetAddress> proxies = new HashSet<>();
  private final Allowance tries = new Allowance(MOST_TRIES);
  // A hash takes long by design, and the page sends its login every two seconds. The keys are
  // digests of hash and password.
  private final Cache<String, Boolean> checked = Caffeine.newBuilder().maximumSize(1000).build();
  private Map<String, String> hashes = Map.of();
  private long modifiedAt;

  Reviewers(ServeSettings settings) {
    file = settings.reviewers() == null ? null : Path.of(settings.reviewers());
    header = settings.reviewerHeader();
    for (String address : settings.proxyAddresses()) {
      try {
        proxies.add(InetAddress.getByName(address));
      } catch (UnknownHostException e) {
        throw new BadInputException(
            "serve.proxyAddresses: " + BadInputException.quote(address) + " is no address", e);
      }
    }
    if (file != null) {
      modifiedAt = file.toFile().lastModified();
      hashes = read(file);
    }
  }

  /** A line of the file, as htpasswd -B would write it. */
  public static String line(String name, String password) {
    return name
        + ":"
        + BCrypt.with(BCrypt.Version.VERSION_2Y).hashToString(COST, password.toCharArray());
  }

  /** The reviewer who makes a request, if one does. */
  @Nullable String of(
      @Nullable Login login, InetAddress peer, Function<String, @Nullable String> headers) {
    String named = header != null && proxies.contains(peer) ? headers.apply(header) : null;
    if (named != null) {
      // A server reads a header as Latin-1, and a proxy writes it in UTF-8.
      String name =
          new String(named.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8).strip();
      return NAME.matcher(name).matches() ? name : null;
    }
    String hash = login == null ? null : hashes().get(login.name());
    if (login == null || hash == null) {
      return null;
    }
    return checked.get(
            Assets.hash(hash + login.password()),
            unused -> {
              tries.spend(peer + " " + login.name(), "passwords");
              // Like htpasswd, it reads the first 72 bytes of a longer password.
              return BCrypt.verifyer(
                      BCrypt.Version.VERSION_2Y,
                      LongPasswordStrategies.truncate(BCrypt.Version.VERSION_2Y))
                  .verify(login.password().toCharArray(), hash)
                  .verified;
            })
        ? login.name()
        : null;
  }

  /**
   * The file is read again when it changes. While it is faulty nobody is let in, since a name may
   * have been struck out.
   */
  private synchronized Map<String, String> hashes() {
    if (file != null && file.toFile().lastModified() != modifiedAt) {
      modifiedAt = file.toFile().lastModified();
      try {
        hashes = read(file);
      } catch (BadInputException e) {
        hashes = Map.of();
        LOG.error("No reviewer can log in: {}", e.getMessage());
      }
    }
    return hashes;
  }

  private static Map<String, String> read(Path file) {
    Map<String, String> hashes = new HashMap<>();
    List<String> lines;
    try {
      lines = Files.readAllLines(file);
    } catch (IOException e) {
      throw new BadInputException(
          "serve.reviewers: "
              + file
              + (Files.exists(file) ? " cannot be read as UTF-8 text" : " does not exist"),
          e);
    }
    for (int i = 0; i < lines.size(); i++) {
      Matcher parts = LINE.matcher(lines.get(i).strip());
      if (parts.matches()) {
        hashes.put(parts.group(1), parts.group(2));
      } else if (!lines.get(i).isBlank() && !lines.get(i).startsWith("#")) {
        throw new BadInputException(
            file
                + ", line "
                + (i + 1)
                + ": expected a name and a bcrypt hash; write it with htpasswd -B");
      }
    }
    return hashes;
  }
}
