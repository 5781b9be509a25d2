package org.glidernet.core.tools.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.runtime.lifecycle.Version;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;

/** Simulated stations on a grid over the Alps' northern edge, and the gliders that they hear. */
public final class Airspace {
    private static final double SPACING_DEG = 0.2;
    private static final double HOME_RANGE_M = 15_000;
    private static final double EARSHOT_M = 22_000;
    private static final int MOST_LISTENERS = 3;
    private static final int BEACON_EVERY_S = 300;
    private static final int FIRST_ADDRESS = 0xE00001;
    private static final int ELEVATION_FT = 1_500;

    private record Site(ObjectId.Station id, Coordinates place) {}

    /** {@code nearby} lists the stations near the glider's home, so that not all stations are searched each second. */
    private record Flight(Glider glider, List<Site> nearby) {}

    private final List<Site> sites = new ArrayList<>();
    private final List<Flight> flights = new ArrayList<>();
    private long seconds;

    public Airspace(int stations, int aircraft, long seed) {
        Random random = new Random(seed);
        int columns = (int) Math.ceil(Math.sqrt(stations));
        for (int i = 0; i < stations; i++) {
            int row = i / columns;
            sites.add(new Site(
                    new ObjectId.Station(String.format(Locale.ROOT, "SIM%03d", i + 1)),
                    Coordinates.ofDegrees(
                            47.2 + (row + random.nextDouble() / 2) * SPACING_DEG,
                            8 + (i % columns + random.nextDouble() / 2) * SPACING_DEG * 1.5)));
        }
        Map<Site, List<Site>> neighbours = new HashMap<>();
        for (int i = 0; i < aircraft; i++) {
            Site home = sites.get(i % stations);
            boolean circuits = i % 2 == 1;
            Pilot pilot = circuits
                    ? new CircuitPilot(Pilot.Motion.moved(home.place(), random.nextInt(360), 200), ELEVATION_FT, random)
                    : new SoaringPilot(home.place(), HOME_RANGE_M, random);
            String details = String.format(Locale.ROOT, "regSIM-%03d%s", i + 1, circuits ? " modelTRAINER" : "");
            flights.add(new Flight(
                    new Glider(new ObjectId.Aircraft(3, FIRST_ADDRESS + i), details, pilot, random),
                    neighbours.computeIfAbsent(home, site -> nearest(sites, site.place(), 9))));
        }
    }

    /** A made-up airfield at each station. */
    List<Airfield> airfields() {
        return IntStream.range(0, sites.size())
                .mapToObj(i -> new Airfield(
                        "Demo Field " + (i + 1),
                        "DEMO" + (i + 1),
                        sites.get(i).place(),
                        ELEVATION_FT,
                        Airfield.USUAL_RADIUS_M))
                .toList();
    }

    /** Advances the simulation by one second, and returns the messages that each station sends in that second. */
    public Map<ObjectId.Station, List<Message>> advance(long time) {
        Map<ObjectId.Station, List<Message>> heard = new LinkedHashMap<>();
        if (seconds++ % BEACON_EVERY_S == 0) {
            sites.forEach(site -> heard.put(
                    site.id(),
                    new ArrayList<>(List.of(
                            Message.from(site.id(), new StationPosition(time, site.place(), ELEVATION_FT)),
                            Message.from(site.id(), new StationStatus(time, status(sites.indexOf(site))))))));
        }
        for (Flight flight : flights) {
            flight.glider().flyOneSecond();
            Coordinates place = flight.glider().place();
            List<Site> listeners = nearest(flight.nearby(), place, MOST_LISTENERS);
            for (Site site : listeners) {
                double distanceM = site.place().metresTo(place);
                if (distanceM < EARSHOT_M || site.equals(listeners.get(0))) {
                    heard.computeIfAbsent(site.id(), id -> new ArrayList<>())
                            .add(flight.glider().report(time, distanceM));
                }
            }
        }
        return heard;
    }

    /** In the form of the OGN's receiver software, with made-up figures that drift a little. */
    private String status(int station) {
        double drift = Math.sin(station + seconds / 1_500.0);
        return String.format(
                Locale.ROOT,
                "v%s.simulated CPU:%.1f RAM:%.1f/968.0MB NTP:%.1fms/-2.0ppm %+.1fC RF:+0%+.1fppm/%+.2fdB",
                Version.NUMBER,
                0.7 + drift / 5,
                640 - 30 * drift,
                1.5 + drift,
                52 + 6 * drift,
                drift / 2,
                3 + drift);
    }

    private static List<Site> nearest(List<Site> sites, Coordinates place, int count) {
        return sites.stream()
                .sorted(Comparator.comparingDouble(site -> site.place().metresTo(place)))
                .limit(count)
                .toList();
    }
}
