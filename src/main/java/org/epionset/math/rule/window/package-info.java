/**
 * The rule with the best chance of an alarm within a window around the onset. The rule uncertain
 * shares its solver.
 *
 * <p>The papers' recursions over the last observations have too large a state for a grid. So a
 * filter weighs each pair's not having changed, and each law's having taken over at each step of
 * the window. Any plan for waiting has a chance of success that is linear in these weights.
 * Point-based policy iteration finds good plans, and the alarm comes when stopping beats every
 * plan. It is not put off to gain less than a ten-thousandth of its chance, since the strict
 * optimum would hold back even a plain epidemic until the window's last period.
 *
 * <p>The table is then measured on fresh seasons of the model, and a martingale made from the plans
 * removes nearly all the noise. The upper bound is the mean of the best stop in hindsight, less
 * that martingale, plus three standard errors. It holds up to the error of the quadrature, and its
 * gap widens with long windows, many candidates and p near its limit.
 *
 * <p>In paper 3, one power of p in (7) differs from Theorem III.1 (a), and we take the theorem's
 * form. Lemma III.2 and Theorem III.1 (b) allow no stop within the first d1 steps, but with pi
 * above 0 such a stop can be best, and we allow it.
 */
package org.epionset.math.rule.window;
