package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** The secret that a client presents in a cookie, or the lack of one. It never shows in a message. */
final class Token {
    static final String VARIABLE = "BARKPORT_TOKEN";
    static final String COOKIE = "access";

    private final String secret;

    private Token(String secret) {
        this.secret = secret;
    }

    /** Null and empty text are no token. */
    static Token of(@Nullable String secret) throws BarkportException {
        if (secret != null && !secret.matches("[!-~&&[^\",;\\\\]]*")) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    VARIABLE,
                    "the token has a character that a cookie cannot carry",
                    "use ASCII with no spaces, commas, semicolons, double quotes or backslashes");
        }
        return new Token(secret == null ? "" : secret);
    }

    boolean isSet() {
        return !secret.isEmpty();
    }

    String cookie() {
        return COOKIE + "=" + secret;
    }

    /** Takes the same time wherever the two differ. */
    boolean matches(String presented) {
        return MessageDigest.isEqual(presented.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    /** Takes the secret out of text that a server may have put it in. */
    String hideIn(String text) {
        return isSet() ? text.replace(secret, "<token>") : text;
    }
}
