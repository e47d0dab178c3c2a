package org.epionset.engine.watch.outbreak;

import org.jspecify.annotations.Nullable;

/**
 * The quiet laws by which one week is judged.
 *
 * @param own the law by the series' own history
 * @param area the law given the rest of its area; absent where the area is not used
 * @param margin how far the area may raise a score above the series' own
 */
record Laws(QuietLaw own, @Nullable QuietLaw area, double margin) {
  double score(double cases) {
    double score = own.score(cases);
    return area == null ? score : Math.min(area.score(cases), score + margin);
  }

  double higherMean() {
    return area == null ? own.mean() : Math.max(own.mean(), area.mean());
  }
}
