package org.epionset.program.live;

import java.util.Optional;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.SeriesId;

/**
 * Where the counts and plans of the series come from: a file, or the topics of a running system.
 */
public interface CountSource {
  /** Empty for a series without counts. Its events are not those that were announced. */
  Optional<SeriesView> view(SeriesId series);

  /** Changes whenever the series' view does. */
  default long revision(SeriesId series) {
    return 0;
  }

  /** Changes whenever any view does. */
  default long changes() {
    return 0;
  }
}
