package afterglow.viewport;

/** Something on the GPU that has to be freed. */
interface GlResource extends AutoCloseable {
    @Override
    void close();
}
