// Expands a stroke into a quad on the screen that holds its capsule.

layout(location = 0) in vec4 fromAndWidth;
layout(location = 1) in vec4 toAndWidth;
layout(location = 2) in vec4 strokeColor;
// A number of Stroke.Depth.
layout(location = 3) in float depthRule;

uniform mat4 toClip;
uniform vec3 eye;
uniform vec2 viewportSize;
uniform float pixelScale;
uniform float viewportLeft;
uniform sampler2D sceneDepth;

noperspective out vec2 local;
flat out vec3 lengthAndRadii;
flat out vec4 color;

// Drawn a little nearer than it is, or a dot would be half sunk into the surface that it lies on.
vec4 project(vec3 position) {
    return toClip * vec4(mix(position, eye, 0.004), 1.0);
}

// A point on a slanting surface lies between the depths of the four pixels around it, so the farthest of them decides.
bool isSeen(vec4 clip) {
    vec3 window = 0.5 + 0.5 * clip.xyz / clip.w;
    vec2 pixel = vec2(viewportLeft, 0.0) + window.xy * viewportSize;
    vec4 depths = textureGather(sceneDepth, pixel / vec2(textureSize(sceneDepth, 0)));
    return all(lessThanEqual(abs(clip.xy), vec2(clip.w))) && dot(step(vec4(window.z), depths), vec4(1.0)) >= 1.0;
}

vec4 clipToEye(vec4 end, vec4 other) {
    float nearest = 1e-3 * other.w;
    return end.w < nearest ? mix(end, other, (nearest - end.w) / (other.w - end.w)) : end;
}

void main() {
    vec4 from = project(fromAndWidth.xyz);
    vec4 to = project(toAndWidth.xyz);
    bool behind = max(from.w, to.w) <= 0.0 || (depthRule > 1.5 && !isSeen(from));
    from = clipToEye(from, to);
    to = clipToEye(to, from);
    vec2 start = 0.5 * viewportSize * from.xy / from.w;
    vec2 span = 0.5 * viewportSize * to.xy / to.w - start;
    vec2 along = length(span) > 1e-3 ? normalize(span) : vec2(1.0, 0.0);
    lengthAndRadii = vec3(length(span), 0.5 * pixelScale * vec2(fromAndWidth.w, toAndWidth.w));
    color = strokeColor;

    bool atEnd = (gl_VertexID & 1) == 1;
    float margin = max(lengthAndRadii.y, lengthAndRadii.z) + 2.0;
    local = vec2(atEnd ? length(span) + margin : -margin, gl_VertexID < 2 ? -margin : margin);
    vec2 corner = start + local.x * along + local.y * vec2(-along.y, along.x);
    float depth = depthRule > 0.5 ? -1.0 : clamp(atEnd ? to.z / to.w : from.z / from.w, -1.0, 0.999999);
    gl_Position = behind ? vec4(2.0, 2.0, 2.0, 1.0) : vec4(2.0 * corner / viewportSize, depth, 1.0);
}
