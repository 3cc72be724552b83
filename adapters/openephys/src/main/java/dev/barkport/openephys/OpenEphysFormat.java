package dev.barkport.openephys;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import dev.barkport.openephys.session.RecordingFolder;
import dev.barkport.openephys.session.SessionLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A session, record node, experiment or recording of the Open Ephys GUI, with an entry for each recording. */
public final class OpenEphysFormat implements Format {
    @Override
    public String id() {
        return "openephys";
    }

    @Override
    public String description() {
        return "Open Ephys binary: the folder of a session, record node or recording";
    }

    @Override
    public String extension() {
        return ".oebin";
    }

    @Override
    public boolean writes() {
        return false;
    }

    @Override
    public Match detect(Path path) throws IOException {
        if (SessionLayout.recordings(path).stream().noneMatch(RecordingFolder::hasStructure)) {
            return Match.NO;
        }
        return SessionLayout.otherRecordings(path).isEmpty() ? Match.CERTAIN : Match.POSSIBLE;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return OpenEphysReader.open(source, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        throw new BarkportException(
                BarkportException.USAGE, targetName, "the format 'openephys' is only read", "choose another target");
    }

    @Override
    public List<Path> files(Path source) throws IOException {
        return OpenEphysReader.files(source);
    }
}
