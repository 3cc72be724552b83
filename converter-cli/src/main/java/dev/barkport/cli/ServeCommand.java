package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.cli.output.Failures;
import dev.barkport.cli.output.Terminal;
import dev.barkport.format.Server;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Serve a recording to streaming clients, read-only, until Ctrl-C.",
            "If BARKPORT_TOKEN is set, clients must present it; off loopback it is required."
        },
        footer = "  barkport serve song.arf --port 8088")
final class ServeCommand extends Subcommand {
    @Parameters(paramLabel = "SRC", description = "A file or a folder.")
    String source = "";

    @Option(names = "--port", paramLabel = "N", order = 0, description = "The port; by default any free one.")
    int port;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            order = 0,
            description = "The address to listen on; by default 127.0.0.1.")
    String host = "127.0.0.1";

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Mixin
    ViewOptions view = new ViewOptions();

    ServeCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) throws IOException {
        if (port < 0 || port > 0xffff) {
            throw Failures.wrongUsage("--port", port + " is no port", "give one from 0 to 65535");
        }
        Server server = barkport.server()
                .orElseThrow(() ->
                        Failures.wrongUsage("", "no installed adapter can serve", "add one to the plugins folder"));
        String token = System.getenv().getOrDefault("BARKPORT_TOKEN", "");
        try (Recording recording =
                        barkport.open(path(source), view.applyTo(reading.settings(listener()), reading.zone()));
                Server.Running running =
                        server.start(recording, new InetSocketAddress(host, port), token.isEmpty() ? null : token)) {
            if (json) {
                printJson(out -> out.value(
                        "uris",
                        Value.of(running.uris().stream()
                                .map(uri -> Value.of(uri.toString()))
                                .toList())));
            } else {
                running.uris().forEach(uri -> terminal.result(uri.toString()));
            }
            terminal.flush();
            terminal.awaitCancel();
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
        return DONE;
    }
}
