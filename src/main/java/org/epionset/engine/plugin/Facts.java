package org.epionset.engine.plugin;

import org.jspecify.annotations.Nullable;

/** The values of an event or a status, by the names that its record's fields and facts have. */
public interface Facts {
  @Nullable Object get(String name);
}
