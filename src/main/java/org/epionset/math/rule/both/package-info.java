/**
 * The rule with the best chance of naming both the start and the end. Only a change at the present
 * step can still be named exactly, so two numbers for each state x decide. With sums over the next
 * outcome y, they are these during the epidemic and before it:
 *
 * <pre>
 * D(x) = sum max(q2 f2, p2 f1 D(y))
 * B(x) = sum max(q1 rho f2, q1 (1 - rho) f1 D(y), p1 f0 B(y))
 * </pre>
 *
 * <p>The largest term for the count that arrives is the action: end or wait; both at once, onset or
 * wait. Theorem 5.1 of paper 4 has f2 / f1 under f1 for the first stop. We take f1 / f0 under f0,
 * as its proof does.
 */
package org.epionset.math.rule.both;
