package dev.barkport.biosignalml;

import dev.barkport.common.Json;
import dev.barkport.model.Value;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a server offers, by URI. A request can name nothing but what is in here. */
final class Directory {
    private static final Pattern URI_PARTS = Pattern.compile("(?is)((?:http|ws)s?://([^/]*))(?:/(.*))?");

    private final Site site;
    private final List<Catalog.Section> sections;
    private final Map<List<String>, Resource> resources = new LinkedHashMap<>();

    /** A signal, and the path of its URI. */
    record Offer(String path, Signal signal) {}

    /**
     * The root, a recording or a signal.
     *
     * @param base the scheme, host and port by which it was asked for
     */
    record Resource(String base, boolean isSignal, List<Offer> offers, List<Catalog.Omission> omissions) {}

    Directory(Site site, List<Catalog.Section> sections) {
        this.site = site;
        this.sections = sections;
        Resource root = new Resource(site.base(), false, new ArrayList<>(), new ArrayList<>());
        resources.put(List.of(), root);
        for (Catalog.Section section : sections) {
            root.offers().addAll(add(section));
            root.omissions().addAll(section.omissions());
        }
    }

    private List<Offer> add(Catalog.Section section) {
        List<Offer> offers = new ArrayList<>();
        if (!section.items().isEmpty()) {
            resources.put(List.of(section.name()), new Resource(site.base(), false, offers, section.omissions()));
        }
        Map<String, List<Catalog.Omission>> omissions =
                section.omissions().stream().collect(Collectors.groupingBy(Catalog.Omission::place));
        for (Catalog.Item item : section.items()) {
            List<String> names = List.of(section.name(), item.name());
            Offer offer = new Offer(path(names), item.signal());
            offers.add(offer);
            resources.put(
                    names,
                    new Resource(site.base(), true, List.of(offer), omissions.getOrDefault(item.place(), List.of())));
        }
        return offers;
    }

    private static String path(List<String> names) {
        return names.stream().map(SignalUri::encode).collect(Collectors.joining("/", "/", ""));
    }

    /** The root, and then each recording followed by its signals. */
    List<URI> uris() {
        return resources.keySet().stream()
                .map(names -> URI.create(site.base() + path(names)))
                .toList();
    }

    /** Looks up a URI for a client that reached the server as {@code calledAs}. */
    Optional<Resource> find(String uri, String calledAs) {
        Matcher parts = URI_PARTS.matcher(uri);
        if (!parts.matches() || !site.isMeantBy(parts.group(2), calledAs)) {
            return Optional.empty();
        }
        String path = Objects.toString(parts.group(3), "");
        List<String> names = path.isEmpty()
                ? List.of()
                : Arrays.stream(path.split("/")).map(SignalUri::decode).toList();
        return Optional.ofNullable(resources.get(names))
                .map(found -> new Resource(parts.group(1), found.isSignal(), found.offers(), found.omissions()));
    }

    /** The JSON that answers {@code GET /}, built a recording at a time as there may be tens of thousands. */
    String listing() {
        String recordings = sections.stream()
                .filter(section -> !section.items().isEmpty())
                .map(section -> Json.write(describe(section)))
                .collect(Collectors.joining(",\n"));
        String omitted = sections.stream()
                .flatMap(section -> section.omissions().stream())
                .map(omission -> Json.write(Value.Mapping.EMPTY
                        .with("code", Value.of(omission.code()))
                        .with("place", Value.of(omission.place()))
                        .with("reason", Value.of(omission.reason()))))
                .collect(Collectors.joining(",\n"));
        return "{\"recordings\":[\n" + recordings + "\n],\"omitted\":[\n" + omitted + "\n]}\n";
    }

    private Value describe(Catalog.Section section) {
        return named(List.of(section.name()))
                .with(
                        "signals",
                        Value.of(section.items().stream()
                                .map(item -> describe(section, item))
                                .toList()));
    }

    private Value describe(Catalog.Section section, Catalog.Item item) {
        Signal signal = item.signal();
        Map<String, Value> fields =
                new LinkedHashMap<>(named(List.of(section.name(), item.name())).entries());
        fields.put("count", Value.of(signal.length()));
        fields.put("dims", Value.of(signal.layout().dims()));
        fields.putAll(signal.layout().fields());
        if (!signal.hasClock()) {
            fields.put("start", Value.of(signal.start()));
        }
        return Value.of(fields);
    }

    private Value.Mapping named(List<String> names) {
        return Value.Mapping.EMPTY
                .with("uri", Value.of(site.base() + path(names)))
                .with("name", Value.of(names.get(names.size() - 1)));
    }
}
