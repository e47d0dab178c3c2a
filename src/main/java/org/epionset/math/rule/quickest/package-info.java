/**
 * The rule with the least delay for a given chance of a false alarm within a season. Backward
 * induction gives a boundary for the Roberts statistic at each step and state, and a search finds
 * the largest lambda that keeps to alpha. The prior's chance of no epidemic is our addition. We
 * depart from the printed papers in these places:
 *
 * <ul>
 *   <li>Paper 1, the start of section 2, (5.3) and (5.13) disagree on which steps follow the
 *       change. Steps 1 to nu are quiet, as in (2.2).
 *   <li>Paper 1, (5.9) is a plain sum. It must be divided by N + 1.
 *   <li>Paper 1, Lemma 6 keeps lambda below 1. It can reach 1.
 *   <li>Paper 1, Lemma 7 and (5.10) take the first lambda that reaches alpha. On counts the
 *       probability jumps, so we take the largest within alpha, as paper 2 does.
 *   <li>Paper 1, after (5.13), lets X / D follow the same equation. We do not rescale X, since that
 *       changes its noise.
 *   <li>In the chain of paper 2, X counts the infected. It must count the susceptible.
 * </ul>
 */
package org.epionset.math.rule.quickest;
