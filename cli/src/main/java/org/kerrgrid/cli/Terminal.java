package org.kerrgrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;

/** The standard streams of the process, in UTF-8 whatever the locale. */
final class Terminal {

    /** The reader of standard output has gone, as {@code head} does. That ends the command without a message. */
    static final class ClosedPipe extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        ClosedPipe(IOException cause) {
            super(cause);
        }
    }

    private Terminal() {}

    /** Whether a person watches standard error. Java cannot tell, so the launcher says. */
    static boolean isInteractive() {
        return Boolean.getBoolean("kerrgrid.terminal");
    }

    static PrintWriter err() {
        return new PrintWriter(System.err, true, UTF_8);
    }

    /** Standard output. Unlike a plain PrintWriter it throws when a write fails, so that no result is lost silently. */
    static PrintWriter out() {
        OutputStream target = new FileOutputStream(FileDescriptor.out);
        OutputStream throwing = new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                try {
                    target.write(bytes, offset, length);
                } catch (IOException e) {
                    throw "Broken pipe".equals(e.getMessage())
                            ? new ClosedPipe(e)
                            : new UncheckedIOException("standard output: " + e.getMessage(), e);
                }
            }
        };
        return new PrintWriter(throwing, false, UTF_8);
    }
}
