/** The wave watch: it learns as it goes, and raises RISE and FALL. WaveType is its descriptor. */
package org.epionset.engine.watch.wave;
