package afterglow.trace;

/** A unit vector that is turned in place, so that tracing never allocates. */
final class Direction {
    float x;
    float y;
    float z;

    /** At an angle from a unit axis, and some turns around it, in the frame of Duff et al. 2017. */
    void setAround(float axisX, float axisY, float axisZ, float cosine, float turns) {
        float sine = (float) Math.sqrt(Math.abs(1 - cosine * cosine));
        float a = sine * UnitCircle.cos(turns);
        float b = sine * UnitCircle.sin(turns);
        float sign = Math.copySign(1, axisZ);
        float k = -1 / (sign + axisZ);
        float xy = axisX * axisY * k;
        x = a * (1 + sign * axisX * axisX * k) + b * xy + cosine * axisX;
        y = a * sign * xy + b * (sign + axisY * axisY * k) + cosine * axisY;
        z = -a * sign * axisX - b * axisY + cosine * axisZ;
    }

    void set(float newX, float newY, float newZ) {
        x = newX;
        y = newY;
        z = newZ;
    }

    float dot(float otherX, float otherY, float otherZ) {
        return x * otherX + y * otherY + z * otherZ;
    }

    void add(float factor, float otherX, float otherY, float otherZ) {
        x += factor * otherX;
        y += factor * otherY;
        z += factor * otherZ;
    }

    void normalize() {
        add(1 / (float) Math.sqrt(dot(x, y, z)) - 1, x, y, z);
    }
}
