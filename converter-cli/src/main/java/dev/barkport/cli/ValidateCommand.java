package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.Terminal;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Check a recording against its format's specification and its checksums.",
        footer = {"  barkport validate song.arf", "  barkport validate song.bark --json"})
final class ValidateCommand extends Subcommand {
    @Parameters(paramLabel = "SRC", description = "A file or a folder.")
    String source = "";

    @Mixin
    ReadOptions reading = new ReadOptions();

    ValidateCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) throws IOException {
        List<Notice> notices = barkport.validate(path(source), reading.settings(listener()));
        List<Notice> faults = notices.stream().filter(Notice::isFault).toList();
        if (json) {
            printJson(out ->
                    out.text("source", source).flag("valid", faults.isEmpty()).notices(notices));
        } else {

            faults.forEach(fault -> summary(fault.toString()));
            long count = faults.stream().mapToLong(Notice::count).sum();
            summary(source + (faults.isEmpty() ? " is valid" : ": " + Amounts.count(count, "fault", "faults")));
        }
        return faults.isEmpty() ? DONE : FOUND;
    }

    /** Faults are this command's result, and go to stdout. */
    @Override
    void show(Notice notice) {
        if (!notice.isFault()) {
            super.show(notice);
        }
    }
}
