package org.kerrgrid.schemas.store.internal;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.stream.Stream;

/** Failures of input and output, in words for a user. */
public final class Failures {
    private Failures() {}

    /** The failure, its cause, the cause of that, and so on. */
    public static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }

    /**
     * Whether the process has begun to end, as after Ctrl-C or a signal. Java then shuts Spark down and deletes half-written
     * files while the command still runs, so that the command fails for reasons that would only mislead.
     */
    public static boolean processIsEnding() {
        return !withdrawShutdownHook(new Thread(() -> {}));
    }

    /** Removes a hook, or returns false: Java refuses this, for any thread, once its shutdown has begun. */
    public static boolean withdrawShutdownHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException ending) {
            return false;
        }
    }

    /** The first line of the message, without the class names of exceptions that only wrap another. */
    public static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        String message = failure.getMessage();
        if (cause != null && cause.toString().equals(message)) {
            return describe(cause);
        }
        if (failure instanceof AccessDeniedException) {
            return "permission is denied for " + message + "; change the permissions, or use a directory of your own";
        }
        if (message != null && message.contains("Read-only file system")) {
            return message + "; use a directory that can be written";
        }
        if (failure instanceof NoSuchFileException) {
            return message + " does not exist";
        }
        if (failure instanceof FileSystemException e && e.getReason() == null) {
            // The message of such an exception is the bare path; its class is the reason.
            return message + ": " + failure.getClass().getSimpleName();
        }
        return message == null
                ? failure.toString()
                : message.lines().findFirst().orElse("");
    }
}
