/**
 * The rule with the best chance of an alarm while the epidemic is on. The odds of "during" against
 * "before" are all that matters. The gain from waiting is the fixed point of a recursion on a grid
 * of odds, and the table is one boundary for each state.
 */
package org.epionset.math.rule.between;
