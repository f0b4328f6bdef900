package org.kerrgrid.cli;

import java.io.PrintWriter;

/**
 * Ctrl-C, or a signal to end the process. Java then shuts Spark down and deletes half-written files while the command
 * still runs, so that the command fails for reasons that would only mislead.
 */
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
        Thread hook = new Thread(() -> err.println("\nkerrgrid: interrupted; " + outcome));
        Runtime.getRuntime().addShutdownHook(hook);
        return new Interruption(hook);
    }

    static boolean happened() {
        return !withdraw(new Thread(() -> {}));
    }

    /** Ends the process with the command's status, unless the signal is already ending it with its own. */
    void exit(int status) {
        if (withdraw(hook)) {
            System.exit(status);
        }
    }

    /** Java refuses this, for any thread, once its shutdown has begun. */
    private static boolean withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException shuttingDown) {
            return false;
        }
    }
}
