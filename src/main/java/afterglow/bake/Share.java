package afterglow.bake;

/**
 * The pieces that fall to one of several tasks. Preparing a pose is costly, so each task touches as few as it can; within
 * a pose the tasks take turns, since neighbouring pieces cost alike.
 */
record Share(int task, int tasks, int poses) {
    static final Share ALL = new Share(0, 1, 1);

    boolean touches(int pose) {
        return tasks <= poses ? pose % tasks == task : task % poses == pose;
    }

    boolean has(int pose, int piece) {
        return touches(pose) && (tasks <= poses || piece % Math.ceilDiv(tasks - pose, poses) == task / poses);
    }
}
