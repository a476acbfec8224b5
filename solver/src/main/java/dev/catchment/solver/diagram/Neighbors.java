package dev.catchment.solver.diagram;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * For each image of a site, the rivals that bound its cell at some prices; or for an empty cell, some that leave it nothing.
 * Unserved ground plays no part here, so the cells cover the domain.
 *
 * <p>A cell that is cut by too few rivals is too large. So each is cut by its last neighbours, by theirs, and by any that name
 * it, until no cell gains a neighbour. Both cells beside a border then agree on its ends, and so the cells fit together into
 * sheets that each cover the domain. All are also cut by the owner of the domain's centre, which leaves room for one sheet.
 */
public final class Neighbors {
    /** The cells in one task. */
    static final int SHARD = 256;

    private final int[][] lists;
    private final boolean[] empty;

    /** Whether the lists are only of sites that are near, and so not worth passing on. */
    private final boolean guessed;

    private Neighbors(int[][] lists, boolean[] empty, boolean guessed) {
        this.guessed = guessed;
        this.lists = lists;
        this.empty = empty;
    }

    /** A guess from nothing. */
    public static Neighbors guess(Model model) {
        int[][] lists =
                Arrays.stream(NearSites.of(model)).map(Neighbors::distinct).toArray(int[][]::new);
        return new Neighbors(lists, new boolean[lists.length], true);
    }

    public int size() {
        return lists.length;
    }

    /** A cell's rivals, in rising order. */
    public int[] of(int cell) {
        return lists[cell];
    }

    public boolean isEmpty(int cell) {
        return empty[cell];
    }

    /** The lists for other prices, found from these. The sites are all the problem's images. */
    public Neighbors at(Model model, PricedSites sites, Supplier<Cutter> cutters, Workers workers) {
        return new Search(model, sites, cutters, workers).run();
    }

    private final class Search {
        private final Supplier<Cutter> cutters;
        private final Workers workers;
        private final int anchor;
        private final int[][] found = lists.clone();
        private final boolean[] gone = new boolean[size()];

        /** Per cell, every rival that it has listed. Only rounding can bring one back, which is no news. */
        private final int[][] known = lists.clone();

        /** The cells that gained a neighbour in the last round. */
        private boolean[] news = new boolean[size()];

        Search(Model model, PricedSites sites, Supplier<Cutter> cutters, Workers workers) {
            this.cutters = cutters;
            this.workers = workers;
            if (sites.unserved() != PricedSites.NONE) {
                gone[sites.unserved()] = true;
            }
            Kernel kernel = model.costs().kernel();
            double[] centre = model.frame().domain().center;
            double least = Double.POSITIVE_INFINITY;
            int best = 0;
            for (int site = 0; site < size(); site++) {
                double excess = kernel.at(centre, site) - sites.price(site);
                if (excess < least && !gone[site]) {
                    least = excess;
                    best = site;
                }
            }
            anchor = best;
        }

        Neighbors run() {
            if (guessed) {
                perform(IntStream.range(0, size())
                        .filter(cell -> !gone[cell])
                        .mapToObj(Visit::new)
                        .toList());
                System.arraycopy(found, 0, known, 0, size());
            }
            Arrays.fill(news, true);
            for (List<Visit> due = due(); !due.isEmpty(); due = due()) {
                perform(due);
            }
            return new Neighbors(found, gone, false);
        }

        private void perform(List<Visit> visits) {
            workers.map((visits.size() - 1) / SHARD + 1, shard -> {
                Cutter cutter = cutters.get();
                for (int i = shard * SHARD; i < Math.min(visits.size(), (shard + 1) * SHARD); i++) {
                    workers.checkpoint(i);
                    visits.get(i).cut(cutter);
                }
                return shard;
            });
            news = new boolean[size()];
            visits.forEach(Visit::publish);
        }

        /** The cells that have something to learn from the last round. */
        private List<Visit> due() {
            Visit[] visits = new Visit[size()];
            for (int cell = 0; cell < size(); cell++) {
                if (gone[cell]) {
                    continue;
                }
                boolean learns = news[cell];
                for (int rival : found[cell]) {
                    learns |= news[rival];
                    if (news[cell] && !gone[rival] && Arrays.binarySearch(found[rival], cell) < 0) {
                        visit(visits, rival).namedBy(cell);
                    }
                }
                if (learns) {
                    visit(visits, cell);
                }
            }
            return Arrays.stream(visits).filter(Objects::nonNull).toList();
        }

        private Visit visit(Visit[] visits, int cell) {
            if (visits[cell] == null) {
                visits[cell] = new Visit(cell);
            }
            return visits[cell];
        }

        /** One cell's part in a round. It reads the lists of the last round, and changes its own only when that is over. */
        private final class Visit {
            private final int cell;
            private final IntArrayList others = new IntArrayList();
            private int[] list = {};
            private boolean vanished;

            Visit(int cell) {
                this.cell = cell;
            }

            void namedBy(int other) {
                others.add(other);
            }

            void cut(Cutter cutter) {
                int[] last = found[cell];
                others.add(anchor);
                for (int rival : last) {
                    if (news[cell] || news[rival]) {
                        others.addElements(others.size(), found[rival]);
                    }
                }
                cutter.start(cell);
                int killer = firstToEmpty(cutter, last, new int[0]);
                if (killer == PricedSites.NONE) {
                    cutter.expectMisses();
                    killer = firstToEmpty(cutter, distinct(others), last);
                }
                vanished = killer != PricedSites.NONE;
                others.clear();
                cutter.listRivals(others);
                if (vanished) {
                    others.add(killer);
                }
                list = distinct(others);
            }

            private int firstToEmpty(Cutter cutter, int[] rivals, int[] done) {
                for (int rival : rivals) {
                    if (rival != cell && Arrays.binarySearch(done, rival) < 0 && !cutter.clip(rival)) {
                        return rival;
                    }
                }
                return PricedSites.NONE;
            }

            void publish() {
                others.clear();
                for (int rival : list) {
                    if (Arrays.binarySearch(known[cell], rival) < 0) {
                        others.add(rival);
                    }
                }
                if (!others.isEmpty()) {
                    news[cell] = true;
                    others.addElements(others.size(), known[cell]);
                    known[cell] = distinct(others);
                }
                found[cell] = list;
                gone[cell] = vanished;
            }
        }
    }

    /** The values of a list in rising order, each once. The list is reordered. */
    private static int[] distinct(IntArrayList list) {
        int[] values = list.elements();
        Arrays.sort(values, 0, list.size());
        int kept = 0;
        for (int i = 0; i < list.size(); i++) {
            if (kept == 0 || values[i] != values[kept - 1]) {
                values[kept++] = values[i];
            }
        }
        return Arrays.copyOf(values, kept);
    }
}
