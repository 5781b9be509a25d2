package org.glidernet.core.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.glidernet.core.domain.geo.Box;
import org.glidernet.core.tools.history.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --object} and {@code --bbox}, for a command to mix in. */
public final class ObjectsAndBox {
    @Option(
            names = "--object",
            paramLabel = "ID",
            split = ",",
            description = "Only these, such as flarm:DD0001, DD0001 or station:EPKA.")
    private List<String> objects = new ArrayList<>();

    @Option(
            names = "--bbox",
            paramLabel = "W,S,E,N",
            description = "Only inside west,south,east,north, in degrees. It may span the antimeridian.")
    private @Nullable String box;

    public Set<String> objects() {
        return CoreCommand.arguments("--object", objects, Selection::parseObject);
    }

    public @Nullable Box box() {
        return box == null ? null : CoreCommand.argument("--bbox", box, Box::parse);
    }
}
