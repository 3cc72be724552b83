package dev.barkport.biosignalml;

import dev.barkport.common.Json;
import dev.barkport.model.Value;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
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

    /** Later segments, which can be asked for by their datasets' names too. */
    private final Map<List<String>, Resource> segmentResources = new HashMap<>();

    /** A signal in one or more segments, and the path of its URI. */
    record Offer(String path, List<Signal> segments) {}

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
        for (List<Catalog.Item> segments : signalsOf(section)) {
            Catalog.Item namesake = namesake(segments);
            List<String> names = List.of(section.name(), namesake.name());
            Resource whole = signal(names, segments, omissions);
            resources.put(names, whole);
            offers.addAll(whole.offers());
            for (Catalog.Item segment : segments) {
                if (!segment.name().equals(namesake.name())) {
                    List<String> ownNames = List.of(section.name(), segment.name());
                    segmentResources.put(ownNames, signal(ownNames, List.of(segment), omissions));
                }
            }
        }
        return offers;
    }

    private Resource signal(
            List<String> names, List<Catalog.Item> segments, Map<String, List<Catalog.Omission>> omissions) {
        Offer offer = new Offer(
                path(names), segments.stream().map(Catalog.Item::signal).toList());
        List<Catalog.Omission> own = segments.stream()
                .flatMap(segment -> omissions.getOrDefault(segment.place(), List.of()).stream())
                .toList();
        return new Resource(site.base(), true, List.of(offer), own);
    }

    /** The segments of each signal. */
    private static Collection<List<Catalog.Item>> signalsOf(Catalog.Section section) {
        return section.items().stream()
                .collect(Collectors.groupingBy(Catalog.Item::uri, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** The segment that a signal is named after: {@code ecg}, and not {@code ecg~2}, in whichever order they come. */
    private static Catalog.Item namesake(List<Catalog.Item> segments) {
        return Collections.min(
                segments, Comparator.comparingInt(segment -> segment.name().length()));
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
        return Optional.ofNullable(resources.getOrDefault(names, segmentResources.get(names)))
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
                        Value.of(signalsOf(section).stream()
                                .map(segments -> describeSignal(section, segments))
                                .toList()));
    }

    private Value describeSignal(Catalog.Section section, List<Catalog.Item> segments) {
        Value.Mapping signal = describe(section, namesake(segments));
        if (segments.size() == 1) {
            return signal;
        }
        long count = segments.stream()
                .mapToLong(segment -> segment.signal().length())
                .sum();
        List<Value> parts = segments.stream()
                .<Value>map(segment -> describeForm(
                        segment.signal(),
                        Value.Mapping.EMPTY
                                .with("name", Value.of(segment.name()))
                                .with("offset", Value.of(segment.offset()))))
                .toList();
        return signal.with("count", Value.of(count)).with("segments", Value.of(parts));
    }

    private Value.Mapping describe(Catalog.Section section, Catalog.Item item) {
        return describeForm(item.signal(), named(List.of(section.name(), item.name())));
    }

    private static Value.Mapping describeForm(Signal signal, Value.Mapping head) {
        Map<String, Value> fields = new LinkedHashMap<>(head.entries());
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
