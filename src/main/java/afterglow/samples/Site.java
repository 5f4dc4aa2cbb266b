package afterglow.samples;

import static afterglow.samples.Workshop.v;

import afterglow.scene.Bounds;
import afterglow.scene.Vec3;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** A place to build from: its own origin, turned by quarters so that boxes stay along the axes. */
record Site(Masonry masonry, Matrix4d toWorld) {
    Site at(double x, double y, double z, int quarterTurns) {
        return new Site(masonry, place(x, y, z).rotateY(quarterTurns * Math.PI / 2));
    }

    Matrix4d place(double x, double y, double z) {
        return new Matrix4d(toWorld).translate(x, y, z);
    }

    Vec3 world(Vec3 local) {
        Vector3d at = toWorld.transformPosition(new Vector3d(local.x(), local.y(), local.z()));
        return Vec3.of(axis -> Math.rint(at.get(axis) * 1e4) / 1e4);
    }

    Site fill(Masonry.Fill fill, double x0, double x1, double y0, double y1, double z0, double z1) {
        Vec3 a = world(v(x0, y0, z0));
        Vec3 b = world(v(x1, y1, z1));
        masonry.fill(new Bounds(a, a).union(new Bounds(b, b)), fill);
        return this;
    }

    /** A box around the site's upright axis. */
    Site centered(Masonry.Fill fill, double width, double depth, double y0, double y1) {
        return fill(fill, -width / 2, width / 2, y0, y1, -depth / 2, depth / 2);
    }
}
