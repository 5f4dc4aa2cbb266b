package afterglow.trace;

import afterglow.scene.Extent;
import afterglow.scene.Sky;

/** An environment, sampled in proportion to its brightness. */
final class SkyEmitter implements Emitter {
    private final Sky sky;
    private final double turns;
    private final float power;

    SkyEmitter(Extent.Surroundings around, double intensity) {
        sky = around.environment().sky();
        turns = around.rotation() / (2 * Math.PI);
        power = (float) (intensity * sky.totalWeight());
    }

    @Override
    public int channels() {
        return 3;
    }

    @Override
    public boolean sample(SurfaceHit at, float u, float v, LightSample sample) {
        int pixel = sky.pixelAt(u);
        int row = pixel / sky.width();
        // The leading bits of v go down the pixel and the trailing ones across it.
        float y = (float) (sky.rowTop(row) + v * (sky.rowTop(row + 1) - sky.rowTop(row)));
        double around = (pixel % sky.width() + v * 4096 % 1) / sky.width() - turns;
        float angle = (float) (around - Math.floor(around));
        float radius = (float) Math.sqrt(1 - y * y);
        sample.towards.set(-radius * UnitCircle.sin(angle), y, radius * UnitCircle.cos(angle));
        sample.distance = Float.MAX_VALUE;
        float scale = power / (sky.radiance(pixel, 0) + sky.radiance(pixel, 1) + sky.radiance(pixel, 2));
        sample.red = scale * sky.radiance(pixel, 0);
        sample.green = scale * sky.radiance(pixel, 1);
        sample.blue = scale * sky.radiance(pixel, 2);
        return Float.isFinite(scale);
    }
}
