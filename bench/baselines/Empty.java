package baselines;

/** Does nothing, so its time is what Java needs to start and to exit. */
public final class Empty {
    public static void main(String[] arguments) {}
}
