package afterglow.store;

import afterglow.base.Progress;

/**
 * A costly step, written as a record of everything that its result depends on. The record is the step's key in a {@link
 * Store}, so nobody has to list what an edit invalidates.
 */
public interface Task<T> {
    T compute(Store store, Progress progress);
}
