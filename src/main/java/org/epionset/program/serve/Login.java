package org.epionset.program.serve;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The name and password of basic authentication. */
record Login(String name, String password) {
  /** Absent where the Authorization header holds none. */
  static @Nullable Login of(@Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, "Basic ", 0, 6)) {
      return null;
    }
    try {
      String login =
          new String(
              Base64.getDecoder().decode(header.substring(6).strip()), StandardCharsets.UTF_8);
      int colon = login.indexOf(':');
      return new Login(login.substring(0, Math.max(0, colon)), login.substring(colon + 1));
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  /** Without the password. */
  @Override
  public String toString() {
    return name;
  }
}
