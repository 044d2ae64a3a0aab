package dev.weft.alignment.internals.groundwork.binary;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made on first use. What it is made from is then let go. Thread-safe. */
public final class Lazy<T> {
  private @Nullable Supplier<? extends T> making;
  private volatile @Nullable T value;

  public Lazy(Supplier<? extends T> making) {
    this.making = making;
  }

  public static <T> Lazy<T> of(T value) {
    return new Lazy<>(() -> value);
  }

  public T get() {
    T made = value;
    return made != null ? made : make();
  }

  private synchronized T make() {
    T made = value;
    if (made == null) {
      made = requireNonNull(making).get();
      value = made;
      making = null;
    }
    return made;
  }
}
