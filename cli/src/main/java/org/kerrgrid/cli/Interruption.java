package org.kerrgrid.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import org.kerrgrid.schemas.store.internal.Failures;

/** Tells the user why a command ended early: by Ctrl-C, by a signal, or because Spark ended the process. */
final class Interruption {
    private final Thread hook;

    private Interruption(Thread hook) {
        this.hook = hook;
    }

    /** Arranges to tell the user what an interruption of this command leaves behind. */
    static Interruption watch(PrintWriter err, String... args) {
        String outcome = args.length > 0 && args[0].equals("build")
                ? "finished points are kept, and the same command goes on from there"
                : "no file is left half written";
        Thread hook = new Thread(() -> err.println("\nkerrgrid: " + cause() + "; " + outcome));
        Runtime.getRuntime().addShutdownHook(hook);
        return new Interruption(hook);
    }

    /** Spark exits from the thread that met a fatal error, which stays in Spark's handler while the process ends. */
    private static String cause() {
        boolean bySpark = Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().endsWith("SparkUncaughtExceptionHandler"));
        return bySpark
                ? "Spark met a fatal error, most likely because its heap of "
                        + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB is full; give it more with -Xmx in KERRGRID_JAVA_OPTS"
                : "interrupted";
    }

    /** Ends the process with the command's status, unless it is already ending with another. */
    void exit(int status) {
        if (Failures.withdrawShutdownHook(hook)) {
            System.exit(status);
        }
    }
}
