/** The tree of settings, and the way that models and rules are spelt in it. */
package org.epionset.engine.settings;
