package dev.barkport.internal.context;

import dev.barkport.format.Notice;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects notices from any thread. Beyond the first few of a code, it only counts them. */
public final class NoticeLog {
    private final int listedPerCode;
    private final Set<String> derived = new HashSet<>();
    private final Map<String, Kind> kinds = new LinkedHashMap<>();

    /** The notices of one level and code. */
    private static final class Kind {
        /** By place and message. */
        private final Map<List<String>, Notice> listed = new LinkedHashMap<>();

        private long unlisted;
        private int taken;
    }

    public NoticeLog(int listedPerCode) {
        this.listedPerCode = listedPerCode;
    }

    /** From now on, the loss of one of these tables of entries, or of a part of one, is a warning. */
    public synchronized void markDerived(Set<String> paths) {
        derived.addAll(paths);
    }

    synchronized void add(Notice.Level level, String code, String place, String message) {
        if (level == Notice.Level.LOSS
                && (derived.contains(place) || derived.contains(place.replaceFirst(", column .*", "")))) {
            add(
                    Notice.Level.WARNING,
                    "entry-table-dropped",
                    place,
                    "the target has no place for the table of where each entry begins; the same flags with a .csv target give it");
            return;
        }
        Kind kind = kinds.computeIfAbsent(level + " " + code, key -> new Kind());
        List<String> wording = List.of(place, message);
        if (kind.listed.size() < listedPerCode) {
            kind.listed.putIfAbsent(wording, new Notice(level, code, place, message, 1));
        } else if (!kind.listed.containsKey(wording)) {
            kind.unlisted++;
        }
    }

    /** Takes back the warnings of a code, which nobody may have been told yet, and tells whether there were any. */
    public synchronized boolean withdrawWarnings(String code) {
        return kinds.remove(Notice.Level.WARNING + " " + code) != null;
    }

    /** All notices so far. */
    public synchronized List<Notice> all() {
        return kinds.values().stream().flatMap(kind -> counted(kind).stream()).toList();
    }

    /** The notices that no earlier call returned. */
    public synchronized List<Notice> takeNew() {
        List<Notice> fresh = new ArrayList<>();
        for (Kind kind : kinds.values()) {
            fresh.addAll(counted(kind).subList(kind.taken, kind.listed.size()));
            kind.taken = kind.listed.size();
        }
        return fresh;
    }

    private static List<Notice> counted(Kind kind) {
        List<Notice> notices = new ArrayList<>(kind.listed.values());
        Notice last = notices.remove(notices.size() - 1);
        notices.add(new Notice(last.level(), last.code(), last.place(), last.message(), 1 + kind.unlisted));
        return notices;
    }
}
