/**
 * From files to observations, and CSV on the way out. Its folder format gives rows of text, dates
 * and layout say what they mean, and read joins these.
 */
package org.epionset.edge.file;
