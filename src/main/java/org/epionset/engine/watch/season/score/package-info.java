/**
 * Scores the season watch on past seasons, beside the Moving Epidemic Method and the classical
 * rules.
 */
package org.epionset.engine.watch.season.score;
