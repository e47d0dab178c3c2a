/** Finds waves in hindsight, and scores the wave watch on them beside a growth rule. */
package org.epionset.engine.watch.wave.score;
