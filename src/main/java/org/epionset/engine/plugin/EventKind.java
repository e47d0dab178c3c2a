package org.epionset.engine.plugin;

import java.util.List;

/** What an event announces. Each kind exists once, as a constant of its watch's descriptor. */
public final class EventKind {
  private final String name;
  private final List<String> levels;

  /** With levels, each event of the kind claims one of them. */
  public EventKind(String name, String... levels) {
    this.name = name;
    this.levels = List.of(levels);
  }

  public String name() {
    return name;
  }

  public List<String> levels() {
    return levels;
  }

  @Override
  public String toString() {
    return name;
  }
}
