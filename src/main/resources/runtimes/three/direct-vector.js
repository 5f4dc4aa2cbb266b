// Step 1 of the runtime: the direct light at the measurement points.
import { Matrix4 } from "three";
import { Glass, isGlass } from "./glass.js";
import { linkPass } from "./linked.js";
import { Pass } from "./pass.js";
import { PosedMesh } from "./posed-mesh.js";
import { chooseForRays, RayShadows } from "./rays.js";
import { blocksLight, isInBounds } from "./roles.js";
import { Samples } from "./samples.js";
import { links, punctual } from "./shaders.js";
import { ShadowMap, shadowViews } from "./shadows.js";
import { tableTarget } from "./tables.js";

const ADD_LIGHT = `${punctual}${links}
  uniform sampler2D samples, earlier, shadowMap, blockedRays, tints;
  uniform Light light;
  uniform mat4 toWorld, toView, projection;
  uniform bool mapped, tinted;
  uniform float lift;
  uniform int cubeFace, sampleCount;

  int faceOf(vec3 away) {
    vec3 size = abs(away);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    return 2 * axis + int(away[axis] < 0.0);
  }

  bool isReached(vec3 position, vec3 normal) {
    // On a level the lift can be too little for a shadow map. The nearest texel's centre is up to 0.71 texels away.
    vec3 raised = position + max(0.0, 0.71 * shadowTexelAcross(light, position, normal) - lift) * normal;
    vec4 inView = toView * vec4(raised, 1.0);
    vec4 clip = projection * inView;
    float nearest = textureLod(shadowMap, 0.5 + 0.5 * clip.xy / clip.w, 0.0).r;
    // A sample on a backdrop can lie outside the view.
    bool isClear = nearest == 0.0 || nearest >= -inView.z || max(abs(clip.x), abs(clip.y)) > clip.w;
    return isClear && (cubeFace < 0 || cubeFace == faceOf(position - light.position));
  }

  void main() {
    ivec2 at = ivec2(gl_FragCoord.xy);
    int first = 3 * tableIndex(at);
    result = texelFetch(earlier, at, 0);
    if (tableIndex(at) >= sampleCount || texelFetch(blockedRays, at, 0).r > 0.0) {
      return;
    }
    vec3 position = (toWorld * vec4(rgbAt(samples, first), 1.0)).xyz;
    vec3 normal = normalize(mat3(toWorld) * rgbAt(samples, first + 1));
    if (!mapped || isReached(position, normal)) {
      vec3 tint = tinted ? texelFetch(tints, at, 0).rgb : vec3(1.0);
      result.rgb += tint * rgbAt(samples, first + 2) * irradiance(light, position, normal) / PI;
    }
  }`;

const UNUSED_MEMBERS = { firstShadowLayer: 0, hasShadowCube: 0 };

export class DirectVector {
  #root;
  /** Those that take part in the bake. */
  #meshes;
  #points;
  #lift;
  #shadowed;
  /** Whether any mesh casts its shadows through the map. */
  #mapped;
  #shadowMap;
  #rays;
  #glass;
  #sums;
  #addLight = new Pass(ADD_LIGHT);
  #downsample = linkPass("DIRECT_VECTOR");

  /**
   * @param {import("./package.js").Package} data
   * @param {import("./materials.js").StandardMesh[]} meshes
   * @param {{shadowMapSize: number, rayTriangles: number}} options
   */
  constructor(data, meshes, { shadowMapSize, rayTriangles }) {
    const { count, supersampling, lift, shadowed } = data.manifest.points;
    this.#root = data.gltf.scene;
    this.#points = { pointCount: count, supersampling };
    this.#lift = lift;
    this.#shadowed = shadowed;
    const posed = meshes.map((mesh, number) => new PosedMesh(mesh, data.meshes[number].role, this.#root));
    this.#meshes = posed.filter(({ role }) => blocksLight(role) || isInBounds(role));
    const casters = posed.filter(({ role }) => shadowed && blocksLight(role));
    const panes = casters.filter(({ mesh }) => isGlass(mesh.material));
    const opaque = casters.filter(({ mesh }) => !isGlass(mesh.material));
    const forRays = new Set(chooseForRays(opaque, rayTriangles));
    const forMap = opaque.filter((caster) => !forRays.has(caster)).map(({ mesh }) => mesh);
    this.#mapped = forMap.length > 0;
    this.#shadowMap = new ShadowMap(this.#root, forMap, shadowMapSize);
    this.#glass = panes.length > 0 ? new Glass(panes, count * supersampling) : null;
    // Blending into float targets is optional in WebGL, so two take turns.
    this.#sums = [tableTarget(count * supersampling), tableTarget(count * supersampling)];
    this.samples = new Samples(data, posed);
    this.#rays = new RayShadows([...forRays], this.#glass, this.samples.values);
    /** A table with RGB for each point. */
    this.target = tableTarget(count);
  }

  /**
   * @param {import("three").WebGLRenderer} renderer which clears to zero, and only when told to
   * @param {import("./lights.js").Punctual[]} lights
   */
  measure(renderer, lights) {
    this.#meshes.forEach((mesh) => mesh.follow());
    this.samples.followPose();
    this.#rays.followPose(renderer);
    const scale = this.#root.matrixWorld.getMaxScaleOnAxis();
    const bounds = this.samples.bounds.clone().applyMatrix4(this.#root.matrixWorld);
    renderer.setRenderTarget(this.#sums[0]);
    renderer.clear();
    for (const [number, light] of lights.entries()) {
      if (this.#shadowed) {
        this.#rays.cast(light, number, this.#root.matrixWorld, this.samples.bounds.radius, this.samples.reach);
      }
      const views = this.#mapped ? shadowViews(light, bounds, scale * this.samples.reach) : [null];
      views.forEach((view, face) => {
        if (view) {
          this.#shadowMap.draw(renderer, view);
        }
        const shadowTexel = view ? this.#shadowMap.texelWidth(view) : 0;
        this.#addLight.run(renderer, this.#sums[1], {
          samples: this.samples.texture,
          earlier: this.#sums[0].texture,
          shadowMap: this.#shadowMap.target.texture,
          blockedRays: this.#rays.texture,
          tints: this.#glass?.texture ?? null,
          tinted: this.#glass !== null,
          light: { ...UNUSED_MEMBERS, ...light, shadowTexel, minDistanceSquared: 1e-8 * bounds.radius ** 2 },
          lift: this.#lift * scale,
          toWorld: this.#root.matrixWorld,
          toView: view?.matrixWorldInverse ?? new Matrix4(),
          projection: view?.projectionMatrix ?? new Matrix4(),
          mapped: this.#mapped,
          sampleCount: this.#points.pointCount * this.#points.supersampling,
          cubeFace: views.length > 1 ? face : -1,
        });
        this.#sums.reverse();
      });
    }
    this.#downsample.run(renderer, this.target, { ...this.#points, shadedSamples: this.#sums[0].texture });
  }

  dispose() {
    const textures = [...this.#sums, this.#rays.texture, this.samples.texture, this.target];
    [...textures, this.#shadowMap, this.#addLight, this.#downsample].forEach((resource) => resource.dispose());
    this.#glass?.texture.dispose();
  }
}
