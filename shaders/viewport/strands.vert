// Widens a strand into a ribbon that faces the viewer. Its outputs are those of mesh.vert, with the tangent as the normal.

layout(location = 0) in vec3 pointPosition;
layout(location = 1) in vec3 pointTangent;
layout(location = 2) in float signedRadius;
layout(location = 3) in vec2 pointLightmapUv;

uniform mat4 toClip;
uniform float cutHeight;
// Homogeneous, since a directional light looks from infinity.
uniform vec4 viewer;

centroid out vec2 lightmapUv;
out vec3 position;
out vec3 smoothNormal;
out vec2 uv;
out vec3 color;

void main() {
    position = pointPosition;
    smoothNormal = pointTangent;
    uv = vec2(abs(signedRadius), 0.0);
    color = vec3(1.0);
    lightmapUv = pointLightmapUv;
    vec3 across = cross(pointTangent, normalize(viewer.xyz - viewer.w * pointPosition));
    gl_ClipDistance[0] = cutHeight - pointPosition.y;
    gl_Position = toClip * vec4(pointPosition + signedRadius * across / max(length(across), 1e-6), 1.0);
}
