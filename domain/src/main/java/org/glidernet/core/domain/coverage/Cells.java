package org.glidernet.core.domain.coverage;

/** Numbers the cells around a station. A cell is a sector of 10 degrees and a ring of distance. */
public final class Cells {
    public static final int SECTORS = 36;
    public static final int SECTOR_DEG = 360 / SECTORS;

    static final int RINGS = 160;
    static final int COUNT = SECTORS * RINGS;
    /** For a reception that says nothing about range. */
    static final int NONE = -1;

    // The nearest ring is 80 m wide, and each is 4% wider than the one before. The last lies at about 1,000 km.
    private static final double GROWTH = Math.log(1.04);
    private static final double SCALE_M = 2_000;

    private Cells() {}

    /** Sector 0 has north in its middle. */
    static int of(double bearingDeg, int distanceM) {
        int sector = (int) Math.round(bearingDeg / SECTOR_DEG) % SECTORS;
        return sector * RINGS + (int) Math.min(RINGS - 1, Math.round(Math.log1p(distanceM / SCALE_M) / GROWTH));
    }

    /** The distance of the ring's middle, to the nearest 100 m. */
    static int metres(int ring) {
        return 100 * (int) Math.round(SCALE_M * Math.expm1(ring * GROWTH) / 100);
    }
}
