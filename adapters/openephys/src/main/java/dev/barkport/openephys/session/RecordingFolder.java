package dev.barkport.openephys.session;

import static dev.barkport.openephys.session.SessionLayout.EXPERIMENT;
import static dev.barkport.openephys.session.SessionLayout.NODE;
import static dev.barkport.openephys.session.SessionLayout.is;
import static dev.barkport.openephys.session.SessionLayout.name;
import static dev.barkport.openephys.session.SessionLayout.number;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The folder of one recording, and what the folders above it tell. */
public record RecordingFolder(Path path) {
    static final String STRUCTURE = "structure.oebin";

    /** The local time in the name that the GUI gives a session, to which users may add text at either end. */
    static final Pattern SESSION_TIME = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)_(\\d\\d)-(\\d\\d)-(\\d\\d)");

    /** The description of a probe with 384 channels takes about 100 kB. */
    public static final int MAX_TEXT_BYTES = 16 << 20;

    /** The same whichever level of the session is the source: {@code 2024-05-01_06-00-00_node101_experiment1_recording2}. */
    public String entryName() {
        return SessionLayout.isExperiment(experiment()) ? experimentName() + "_" + name(path) : name(path);
    }

    /** The name under which the experiment's settings are kept. */
    public String settingsName() {
        return (is(EXPERIMENT, experiment()) ? experimentName() : entryName()) + "_settings";
    }

    private String experimentName() {
        Path node = parent(experiment());
        return (SESSION_TIME.matcher(sessionName()).find() ? sessionName() + "_" : "")
                + (is(NODE, node) ? "node" + number(NODE, node) + "_" : "")
                + name(experiment());
    }

    String sessionName() {
        Path above = parent(experiment());
        return name(is(NODE, above) ? parent(above) : above);
    }

    Path experiment() {
        return parent(path);
    }

    public boolean hasStructure() {
        return Files.isRegularFile(structure());
    }

    public Path structure() {
        return path.resolve(STRUCTURE);
    }

    public Path syncMessages() {
        return path.resolve("sync_messages.txt");
    }

    /** The signal chain, which the GUI saves as an experiment's first recording starts. */
    public Path settings() {
        int experiment = number(EXPERIMENT, experiment());
        Path folder = is(EXPERIMENT, experiment()) ? parent(experiment()) : path;
        return folder.resolve(experiment > 1 ? "settings_" + experiment + ".xml" : "settings.xml");
    }

    public Path continuous(Structure.Continuous stream) {
        return path.resolve("continuous").resolve(stream.folder());
    }

    /** The folder above, also of a relative path such as {@code .}. */
    static Path parent(Path path) {
        Path above = path.resolve("..").normalize();
        return above.toString().isEmpty() ? Path.of(".") : above;
    }
}
