package dev.catchment.solver.diagram;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Neighbors} at some prices, from those at others.
 *
 * <p>A cell that is cut by too few rivals is too large. So each is first cut by its last neighbours. Where two cells
 * then disagree about their border, each is cut by the other and by the other's neighbours, in rounds, until no cell
 * gains a neighbour. The cells then fit together into sheets that each cover the domain. All are also cut by the owner
 * of the domain's centre, which leaves room for only one sheet.
 */
final class NeighborSearch {
    private final Supplier<Cutter> cutters;
    private final Workers workers;
    private final int size;
    private final Sides[] sides;
    private final boolean[] empty;

    /** Per cell, the rivals that it has listed and lost. Only rounding can bring one back, and that is no gain. */
    private final @Nullable IntArrayList[] lost;

    /** The cells that gained a neighbour in the last round. */
    private final boolean[] gained;

    private NeighborSearch(int size, Supplier<Cutter> cutters, Workers workers) {
        this.size = size;
        this.cutters = cutters;
        this.workers = workers;
        sides = new Sides[size];
        empty = new boolean[size];
        lost = new IntArrayList[size];
        gained = new boolean[size];
    }

    /** The neighbours of the sites, which are all of a problem's images. */
    static Neighbors run(Model model, PricedSites sites, Neighbors last, Supplier<Cutter> cutters, Workers workers) {
        NeighborSearch search = new NeighborSearch(sites.size(), cutters, workers);
        int[] anchor = {ownerOfCentre(model, sites)};
        search.inShards(search.size, (cutting, cell) -> {
            search.empty[cell] = cell == sites.unserved() || !cutting.cut(cell, last.of(cell), anchor, 1);
            search.sides[cell] = cutting.builder.build();
        });
        Arrays.fill(search.gained, true);
        boolean changing = true;
        while (changing) {
            changing = search.round();
        }
        int[][] lists = new int[search.size][];
        Arrays.setAll(lists, cell -> search.sides[cell].rivals());
        return new Neighbors(lists, search.empty);
    }

    private static int ownerOfCentre(Model model, PricedSites sites) {
        Kernel kernel = model.costs().kernel();
        double[] centre = model.frame().domain().center;
        double least = Double.POSITIVE_INFINITY;
        int owner = 0;
        for (int site = 0; site < sites.size(); site++) {
            double excess = kernel.at(centre, site) - sites.price(site);
            if (excess < least && site != sites.unserved()) {
                least = excess;
                owner = site;
            }
        }
        return owner;
    }

    /** Cuts the cells that have something to learn, from the lists as they stood, and says whether there were any. */
    private boolean round() {
        @Nullable IntArrayList[] lessons = new IntArrayList[size];
        IntArrayList due = new IntArrayList();
        for (int cell = 0; cell < size; cell++) {
            int[] rivals = sides[cell].rivals();
            for (int place = 0; place < rivals.length && !empty[cell]; place++) {
                int rival = rivals[place];
                if ((gained[cell] || gained[rival])
                        && (empty[rival] || !sides[cell].agrees(place, cell, sides[rival]))) {
                    teach(lessons, due, cell, rival);
                    if (!empty[rival] && sides[rival].find(cell) < 0) {
                        teach(lessons, due, rival, cell);
                    }
                }
            }
        }
        Sides[] found = new Sides[due.size()];
        inShards(due.size(), (cutting, i) -> {
            int cell = due.getInt(i);
            cutting.learn(cell, Objects.requireNonNull(lessons[cell]));
            found[i] = cutting.builder.build();
        });
        Arrays.fill(gained, false);
        for (int i = 0; i < found.length; i++) {
            replace(due.getInt(i), found[i]);
        }
        return !due.isEmpty();
    }

    private static void teach(@Nullable IntArrayList[] lessons, IntArrayList due, int cell, int teacher) {
        IntArrayList teachers = lessons[cell];
        if (teachers == null) {
            teachers = new IntArrayList(4);
            lessons[cell] = teachers;
            due.add(cell);
        }
        teachers.add(teacher);
    }

    private void replace(int cell, Sides found) {
        IntArrayList gone = lost[cell];
        for (int rival : found.rivals()) {
            gained[cell] |= sides[cell].find(rival) < 0 && (gone == null || !gone.contains(rival));
        }
        for (int rival : sides[cell].rivals()) {
            if (found.find(rival) < 0) {
                gone = gone != null ? gone : new IntArrayList(4);
                gone.add(rival);
            }
        }
        gained[cell] |= empty[cell];
        lost[cell] = gone;
        sides[cell] = found;
    }

    private void inShards(int count, ObjIntConsumer<Cutting> work) {
        workers.map((count + Neighbors.SHARD - 1) / Neighbors.SHARD, shard -> {
            Cutting cutting = new Cutting();
            for (int i = shard * Neighbors.SHARD; i < Math.min(count, (shard + 1) * Neighbors.SHARD); i++) {
                workers.checkpoint(i);
                work.accept(cutting, i);
            }
            return shard;
        });
    }

    /** One task's scratch space. */
    private final class Cutting {
        private final Cutter cutter = cutters.get();
        private final Sides.Builder builder = new Sides.Builder();
        private final IntArrayList news = new IntArrayList();

        /**
         * By the last bits of a rival's number, the rival and the cell that it was last offered to. It saves most
         * repeats.
         */
        private final long[] offered = new long[1 << 10];

        void learn(int cell, IntArrayList teachers) {
            news.clear();
            for (int i = 0; i < teachers.size(); i++) {
                int[] theirs = sides[teachers.getInt(i)].rivals();
                news.add(teachers.getInt(i));
                news.addElements(news.size(), theirs, 0, theirs.length);
            }
            empty[cell] = !cut(cell, sides[cell].rivals(), news.elements(), news.size());
        }

        /**
         * Cuts a cell by a list and by the first of some others, collects its sides, and says whether anything is left.
         */
        boolean cut(int cell, int[] known, int[] others, int count) {
            cutter.start(cell);
            for (int i = 0; i < known.length + count; i++) {
                int rival = i < known.length ? known[i] : others[i - known.length];
                long offer = (cell + 1L) << Integer.SIZE | rival;
                int slot = rival & (offered.length - 1);
                if (rival != cell && offered[slot] != offer && !cutter.clip(rival)) {
                    cutter.listSides(builder);
                    builder.add(rival, 0);
                    return false;
                }
                offered[slot] = offer;
            }
            cutter.listSides(builder);
            return true;
        }
    }
}
