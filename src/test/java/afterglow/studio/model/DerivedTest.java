package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.InputException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class DerivedTest {
    private final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();
    private final Derived<String> atlas = new Derived<>(new Hub(posted::add), "atlas");

    @Test
    void aFailureThatArrivesAfterTheNextEditIsNoProblem() throws InterruptedException {
        atlas.follow(16, _ -> {
            throw new InputException("The charts do not fit.");
        });
        Runnable failure = posted.take();
        atlas.follow(512, _ -> "packed");
        failure.run();
        posted.take().run();

        assertThat(atlas.current()).contains("packed");
        assertThat(atlas.problem()).isEmpty();
    }
}
