package dev.barkport.biosignalml.websocket;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The secret that a client presents in a cookie, or the lack of one. It never shows in a message. */
public final class AccessToken {
    public static final String VARIABLE = "BARKPORT_TOKEN";
    public static final String COOKIE = "access";

    /** The characters of a cookie's value (RFC 6265, section 4.1.1). */
    private static final Pattern COOKIE_VALUE = Pattern.compile("[!-~&&[^\",;\\\\]]*");

    private final String secret;

    private AccessToken(String secret) {
        this.secret = secret;
    }

    /** Null and empty text are no token. */
    public static AccessToken of(@Nullable String secret) throws BarkportException {
        if (secret != null && !COOKIE_VALUE.matcher(secret).matches()) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    VARIABLE,
                    "the token has a character that a cookie cannot carry",
                    "use ASCII with no spaces, commas, semicolons, double quotes or backslashes");
        }
        return new AccessToken(secret == null ? "" : secret);
    }

    public boolean isSet() {
        return !secret.isEmpty();
    }

    public String cookie() {
        return COOKIE + "=" + secret;
    }

    /** Compares in constant time, so that timing tells a client nothing of the secret. */
    public boolean matches(String presented) {
        return MessageDigest.isEqual(presented.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    /** Takes the secret out of text that a server may have put it in. */
    public String hideIn(String text) {
        return isSet() ? text.replace(secret, "<token>") : text;
    }
}
