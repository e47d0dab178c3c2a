/** From history to plans, and from deployed plans to all that one series is watched by. */
package org.epionset.engine.calibration;
