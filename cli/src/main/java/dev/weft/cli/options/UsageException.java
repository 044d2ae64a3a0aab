package dev.weft.cli.options;

/** A wrong call, which ends with exit status 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  /** Returns a number, or throws if it is outside its range. */
  public static <N extends Number> N requireRange(String option, N value, long least, long most) {
    if (!(value.doubleValue() >= least && value.doubleValue() <= most)) {
      throw new UsageException(
          option
              + " must be "
              + (most >= Integer.MAX_VALUE ? "at least " + least : "from " + least + " to " + most)
              + "; found "
              + value);
    }
    return value;
  }
}
