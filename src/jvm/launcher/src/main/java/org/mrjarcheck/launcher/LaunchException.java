package org.mrjarcheck.launcher;

/** The scripts could not be run. The message is for the user, and is complete without a stack trace. */
public final class LaunchException extends Exception {
    private static final long serialVersionUID = 1L;

    public LaunchException(String message) {
        super(message);
    }

    public LaunchException(String message, Throwable cause) {
        super(message, cause);
    }
}
