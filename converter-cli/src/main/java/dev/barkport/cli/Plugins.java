package dev.barkport.cli;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the jars of further adapters: in the installation's {@code plugins} folder, and in {@code BARKPORT_PLUGINS}. */
final class Plugins {
    private Plugins() {}

    static ClassLoader loader(Consumer<Notice> warnings) {
        List<Path> places = new ArrayList<>();
        ownFolder().filter(Files::isDirectory).ifPresent(places::add);
        Pattern.compile(File.pathSeparator, Pattern.LITERAL)
                .splitAsStream(System.getenv().getOrDefault("BARKPORT_PLUGINS", ""))
                .filter(name -> !name.isEmpty())
                .forEach(name -> places.add(Path.of(name)));
        return loader(places, warnings);
    }

    /** One loader for all jars, so that a plugin finds the libraries that lie beside it. */
    static ClassLoader loader(List<Path> jarsAndFolders, Consumer<Notice> warnings) {
        List<URL> urls = new ArrayList<>();
        for (Path place : jarsAndFolders) {
            for (Path jar : jarsAt(place, warnings)) {
                try {
                    new JarFile(jar.toFile()).close();
                    urls.add(jar.toRealPath().toUri().toURL());
                } catch (IOException unreadable) {
                    warnings.accept(leftOut(jar, unreadable));
                }
            }
        }
        ClassLoader own = Plugins.class.getClassLoader();
        return urls.isEmpty() ? own : new PluginClassLoader(urls, own);
    }

    private static List<Path> jarsAt(Path place, Consumer<Notice> warnings) {
        if (!Files.isDirectory(place)) {
            return List.of(place);
        }
        try (Stream<Path> files = Files.list(place)) {
            return files.filter(file -> file.toString().endsWith(".jar")
                            && !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            warnings.accept(leftOut(place, unreadable));
            return List.of();
        }
    }

    /** The folder that the launcher names, or else the one beside the runnable jar. */
    private static Optional<Path> ownFolder() {
        String named = System.getProperty("barkport.plugins");
        String classPath = System.getProperty("java.class.path", "");
        if (named == null && classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator)) {
            return Optional.of(Path.of(classPath).resolveSibling("plugins"));
        }
        return Optional.ofNullable(named).map(Path::of);
    }

    private static Notice leftOut(Path place, IOException reason) {
        return new Notice(
                Notice.Level.WARNING,
                "broken-plugin",
                place.toString(),
                "this plugin is left out: " + BarkportException.of(reason, "").problem(),
                1);
    }
}
