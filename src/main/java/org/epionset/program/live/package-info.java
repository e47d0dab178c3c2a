/** What the alarm and status topics say of each series. Both notify and serve are built on it. */
package org.epionset.program.live;
