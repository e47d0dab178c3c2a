/** The mathematics: calendars, models and stopping rules. It knows nothing of series or watches. */
package org.epionset.math;
