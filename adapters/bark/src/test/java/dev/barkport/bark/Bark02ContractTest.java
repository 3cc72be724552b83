package dev.barkport.bark;

import dev.barkport.Settings;

class Bark02ContractTest extends Bark01ContractTest {
    @Override
    protected Settings settings() {
        return new Settings().option("bark.version", "0.2");
    }
}
