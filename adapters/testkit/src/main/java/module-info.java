import org.jspecify.annotations.NullMarked;

/** The contract tests that every adapter extends, and made-up recordings to test with. */
@NullMarked
module dev.barkport.testkit {
    requires org.assertj.core;
    requires transitive dev.barkport.spi;
    requires transitive org.junit.jupiter.api;
    requires transitive org.junit.jupiter.params;
    requires static org.jspecify;

    exports dev.barkport.testkit;
}
