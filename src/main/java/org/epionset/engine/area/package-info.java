/** Sums regions to their areas, and gives each member the rest of its area to be judged against. */
package org.epionset.engine.area;
