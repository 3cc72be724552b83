package dev.barkport.biosignalml.websocket;

/** The fixed words of a connection. The last two are barkport's additions, which other programs ignore. */
public final class StreamProtocol {
    public static final String SUBPROTOCOL = "biosignalml-ssf";

    /**
     * The value of the HTTP header {@code Prefer} with which a client also asks for what lies before time 0. A request
     * block cannot say "from the beginning", and a start far in the past is not safe with other servers.
     */
    public static final String FROM_THE_BEGINNING = "from-the-beginning";

    /** How the reason in a close frame begins if the server's recording has more than could be sent. */
    public static final String LEFT_OUT = "left out ";

    private StreamProtocol() {}
}
