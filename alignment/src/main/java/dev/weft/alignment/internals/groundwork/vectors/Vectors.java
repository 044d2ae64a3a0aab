package dev.weft.alignment.internals.groundwork.vectors;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the {@link Loops} of this process. Vector code is very slow until it is compiled, so it
 * takes over only once there is work enough to repay that. Results do not depend on the choice.
 */
public final class Vectors {
  private static final String MODULE = "jdk.incubator.vector";

  /** About 10,000 pairs of 30 tokens a side, each aligned once. */
  private static final long WORTHWHILE_CELLS = 10_000_000;

  private static final AtomicLong CELLS = new AtomicLong();

  private static volatile Loops loops = new PlainLoops();

  private Vectors() {}

  public static Loops loops() {
    return loops;
  }

  /** Hears that so many cells are about to be aligned. */
  public static void expect(long cells) {
    if (CELLS.get() < WORTHWHILE_CELLS && CELLS.addAndGet(cells) >= WORTHWHILE_CELLS) {
      vectorLoops().ifPresent(faster -> loops = faster);
    }
  }

  /** Empty if this JVM cannot run them well, or has {@code -Dweft.vectors=false}. */
  static synchronized Optional<Loops> vectorLoops() {
    if (System.getProperty("weft.vectors", "").equals("false") || !hasOptimisingCompiler()) {
      return Optional.empty();
    }
    try {
      loadModule();
      Class<? extends Loops> type =
          Class.forName(Vectors.class.getPackageName() + ".VectorLoops").asSubclass(Loops.class);
      return (Boolean) type.getDeclaredMethod("hasHardware").invoke(null)
          ? Optional.of(type.getDeclaredConstructor().newInstance())
          : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }

  private static boolean hasOptimisingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    return System.getProperty("java.vm.name", "").contains("Server VM")
        && !mode.contains("emulated-client")
        && !mode.contains("interpreted");
  }

  /**
   * {@code --add-modules} prints a warning at every start. So the launcher exports the JDK's own
   * way to load a module later, which prints none.
   */
  private static void loadModule() throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
    }
  }
}
