in vec2 screenUv;

out vec4 pixel;

void main() {
    pixel = vec4(vec3(mix(0.155, 0.095, screenUv.y)), 1.0);
}
