package dev.barkport.nwb.read.view;

import dev.barkport.common.Times;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.model.Timestamp;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import dev.barkport.nwb.schema.NwbVersion;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An NWB 2.x file that is open for reading. References read as the absolute paths of their targets. */
public final class NwbFile implements Closeable {

    /** Matches {@code 2.7.0}, {@code 2.0b} and {@code NWB-2.2.0}. */
    private static final Pattern VERSION = Pattern.compile("(?:NWB-)?(\\d{1,6})(?:\\..*)?");

    /** Python gives old dates their zone's local mean time, an offset that few other programs can read. */
    private static final Pattern OFFSET_WITH_SECONDS = Pattern.compile(".*T.*[-+]\\d\\d:\\d\\d:\\d\\d");

    private static final int READ_MAJOR = 2;

    private final Path source;
    private final Hdf5File stored;
    private final NwbObject root;

    private NwbFile(Path source, Hdf5File stored) throws IOException {
        this.source = source;
        this.stored = stored;
        this.root = new NwbObject(stored, stored.root());
    }

    /** Refuses a file that is not NWB 2.x, and gives notice if its writer never closed it. */
    public static NwbFile open(Path source, Context context) throws IOException {
        Hdf5File stored = Hdf5File.openWithReferences(source);
        try {
            NwbFile file = new NwbFile(source, stored);
            file.checkVersion(context);
            stored.checkComplete(context);
            return file;
        } catch (IOException | RuntimeException failure) {
            stored.close();
            throw failure;
        }
    }

    private void checkVersion(Context context) throws IOException {
        String version = root.text(NwbVersion.NAME);
        if (version.isEmpty()) {
            version = root.memberText(NwbVersion.NAME);
        }
        if (version.isEmpty()) {
            // The earliest files of schema 1 have this name for it.
            version = root.memberText("neurodata_version");
        }
        Matcher major = VERSION.matcher(version.strip());
        if (!major.matches()) {
            if (!root.type().equals(NwbTypes.NWB_FILE)) {
                throw new BarkportException(
                        "not-nwb",
                        source.toString(),
                        "this HDF5 file states no " + NwbVersion.NAME + ", so it is not NWB",
                        "check the path, or name its format with --from");
            }
            context.warn(
                    "unknown-version",
                    "@" + NwbVersion.NAME,
                    "'" + version + "' is no version of NWB; it is read as 2.x");
        } else if (Integer.parseInt(major.group(1)) < READ_MAJOR) {
            throw new BarkportException(
                    "old-version",
                    source.toString(),
                    "this file follows NWB's schema 1.x ('" + version + "'), which is another format than 2.x",
                    "export it as NWB 2 from the program that wrote it");
        } else if (Integer.parseInt(major.group(1)) > READ_MAJOR) {
            throw new BarkportException(
                    "newer-version",
                    source.toString(),
                    "this is NWB " + version + ", and only versions 2.x can be read",
                    "upgrade barkport");
        }
    }

    public NwbObject root() {
        return root;
    }

    /** The object at an absolute path, following soft links. */
    public Optional<NwbObject> find(String path) throws IOException {
        return root.find(path);
    }

    /** The moment from which all times in the file count. Whatever has to be assumed gives a warning. */
    public Timestamp referenceTime(Context context) throws IOException {
        for (String name : List.of(NwbNames.TIMESTAMPS_REFERENCE_TIME, NwbNames.SESSION_START_TIME)) {
            String text = root.memberText(name).strip();
            if (text.isEmpty()) {
                continue;
            }
            try {
                return parseTime(text, name, context);
            } catch (BarkportException | DateTimeException unreadable) {
                if (!context.userSets("timestamp")) {
                    context.warn(
                            "unreadable-time", name, "'" + text + "' is not a date and time, and is carried as text");
                }
            }
        }
        return context.missingTimestamp(NwbNames.SESSION_START_TIME);
    }

    private static Timestamp parseTime(String text, String place, Context context) throws BarkportException {
        if (OFFSET_WITH_SECONDS.matcher(text).matches()) {
            return new Timestamp(OffsetDateTime.parse(text).toInstant(), null);
        }
        Optional<Times.WrittenTime> overruled = Times.tryParse(text).filter(time -> context.userSets("timestamp"));
        return overruled.isPresent() ? overruled.get().assumingUtc() : Times.parse(text, place, context);
    }

    /** Warns of each name read so far that is not UTF-8. */
    public void warnOfLatin1Names(Context context) {
        stored.warnOfLatin1Names(source.toString(), context);
    }

    @Override
    public void close() throws IOException {
        stored.close();
    }
}
