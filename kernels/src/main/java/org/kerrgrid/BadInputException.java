package org.kerrgrid;

/** Input that kerrgrid refuses. The message names the value, the cause and the remedy, and is fit to show a user. */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Python asks for refusals without a trace, as JPype 1.4 never frees the frames that it makes of one. */
    private static final boolean TRACED = !Boolean.getBoolean("kerrgrid.untracedRefusals");

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
        return TRACED ? super.fillInStackTrace() : this;
    }
}
