package org.epionset.engine.plugin;

/** A named value that travels beside a record, as text or as a number. */
public record Fact(String name, boolean isText) {
  public static Fact text(String name) {
    return new Fact(name, true);
  }

  public static Fact number(String name) {
    return new Fact(name, false);
  }
}
