package dev.barkport.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads plugins with their own libraries first, so that those work whichever libraries and versions barkport bundles.
 * Only the classes of Java and of barkport are always shared.
 */
final class PluginClassLoader extends URLClassLoader {
    private static final String SHARED_PREFIX = "dev.barkport.";
    private static final String SERVICES = "META-INF/services/";

    static {
        registerAsParallelCapable();
    }

    PluginClassLoader(List<URL> jars, ClassLoader barkport) {
        super(jars.toArray(URL[]::new), barkport);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            return isOwn(name) ? findClass(name) : super.loadClass(name, resolve);
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own != null ? own : super.getResource(name);
    }

    /** Bundled providers of a service do not implement a plugin's own copy of its interface, so they are left out. */
    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        boolean ownService = name.startsWith(SERVICES) && isOwn(name.substring(SERVICES.length()));
        return ownService ? findResources(name) : super.getResources(name);
    }

    private boolean isOwn(String className) {
        String file = className.replace('.', '/') + ".class";
        return !className.startsWith(SHARED_PREFIX)
                && findResource(file) != null
                && ClassLoader.getPlatformClassLoader().getResource(file) == null;
    }
}
