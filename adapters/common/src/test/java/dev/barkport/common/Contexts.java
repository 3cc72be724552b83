package dev.barkport.common;

import dev.barkport.format.Context;
import java.lang.reflect.Proxy;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** Contexts that only collect the codes of their notices. */
final class Contexts {
    private Contexts() {}

    static Context collecting(List<String> codes, ZoneId zone) {
        return (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("zone")) {
                        return Optional.ofNullable(zone);
                    }
                    codes.add((String) arguments[0]);
                    return null;
                });
    }
}
