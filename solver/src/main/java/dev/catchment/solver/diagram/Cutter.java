package dev.catchment.solver.diagram;

/** Cuts one cell at a time by its rivals. Cells and rivals are indexes into the sites that it was made for. */
public interface Cutter {
    /** Starts on a cell that holds the whole domain. */
    void start(int cell);

    /**
     * Takes away what a rival wins, and says whether anything is left. If not, the cell stays as it was. A second time
     * changes nothing.
     */
    boolean clip(int rival);

    /** Adds the rivals that bound the cell, with the others at which each border ends. */
    void listSides(Sides.Builder sides);

    /** Gives up the ground that is better left unserved, and returns the mass of the rest. It ends the cutting. */
    double weigh(BorderVisitor borders);

    /** Receives the stretches of a cell's border. A rival may have many. */
    interface BorderVisitor {
        /**
         * Notes one stretch.
         *
         * @param rival the cell beyond it; none, for a doubt that belongs to no border
         * @param conductance the mass that crosses it per unit of difference in price
         * @param doubt about how much mass lies between it and the true border
         */
        void border(int rival, double conductance, double doubt);
    }

    /** Starts on a cell and cuts it by a range of a list. Says whether anything is left. */
    default boolean cut(int cell, int[] rivals, int from, int to) {
        start(cell);
        for (int i = from; i < to; i++) {
            if (!clip(rivals[i])) {
                return false;
            }
        }
        return true;
    }
}
