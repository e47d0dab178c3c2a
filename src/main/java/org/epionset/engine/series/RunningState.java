package org.epionset.engine.series;

/**
 * What the screen or one watch remembers of a series. Each kind of state has a version of its own,
 * so a change to one leaves the others as they are.
 */
public interface RunningState {
  /** The version of the stored layout. It rises with every change to {@link #pack}. */
  int version();

  /**
   * The oldest version that {@link #pack} can read. An older state is rebuilt from the retained
   * counts, so a state that remembers longer than those must go on reading all its versions.
   */
  default int oldestVersion() {
    return 1;
  }

  /**
   * Whether a release with another method stored it. What that release announced is then left
   * standing, even where this one would have judged otherwise.
   */
  default boolean isOfEarlierMethod() {
    return false;
  }

  /** The series has been judged anew by today's method. */
  default void adoptMethod() {}

  /** Passes every field through the packer, which either stores it or restores it. */
  void pack(Packer fields);
}
