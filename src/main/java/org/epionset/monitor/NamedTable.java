package org.epionset.monitor;

import java.util.HexFormat;

/** A table with the hash of its content, which names it. */
public record NamedTable(long hash, String name, SeasonTable table) {
  public static NamedTable of(long hash, SeasonTable table) {
    return new NamedTable(hash, HexFormat.of().toHexDigits(hash), table);
  }
}
