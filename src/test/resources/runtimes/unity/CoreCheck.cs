using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Numerics;
using System.Web.Script.Serialization;
using Afterglow.Core;

/// <summary>
/// Runs the part of the Unity runtime that needs no Unity, on a package and on what unity.test.js says Unity would give it.
/// Prints the results as JSON.
/// </summary>
static class CoreCheck
{
    public sealed class UnityLight
    {
        public string type = "";
        public float[] position = { }, forward = { }, intensity = { };
        public float innerSpotAngle = 0, spotAngle = 0;
    }

    public sealed class UnityMesh
    {
        public int[] triangles = { };
        public float[] vertices = { }, normals = { };
    }

    public sealed class Scene
    {
        public UnityLight[] lights = { };
        public string[] lit = { };
        public UnityMesh[] rest = { }, posed = { };
        public float time = 0;
    }

    static Vector3 At(float[] values, int index) => new Vector3(values[3 * index], values[3 * index + 1], values[3 * index + 2]);

    static Vector3[] Vectors(float[] values) => Enumerable.Range(0, values.Length / 3).Select(i => At(values, i)).ToArray();

    static Surface ToSurface(UnityMesh mesh) =>
        new Surface { Indices = mesh.triangles, Positions = Vectors(mesh.vertices), Normals = Vectors(mesh.normals) };

    static Lamp ToLamp(UnityLight light) =>
        light.type == "directional" ? Lamp.Directional(At(light.forward, 0), At(light.intensity, 0))
        : light.type == "point" ? Lamp.Point(At(light.position, 0), At(light.intensity, 0))
        : Lamp.Spot(At(light.position, 0), At(light.forward, 0), At(light.intensity, 0), light.innerSpotAngle, light.spotAngle);

    static void Main(string[] arguments)
    {
        var json = new JavaScriptSerializer { MaxJsonLength = int.MaxValue };
        Func<string, byte[]> read = name => File.ReadAllBytes(Path.Combine(arguments[0], name));
        var manifest = json.Deserialize<Manifest>(File.ReadAllText(Path.Combine(arguments[0], "manifest.json")));
        manifest.RequireReadable();
        var scene = json.Deserialize<Scene>(Console.In.ReadToEnd());

        var samples = new Samples(manifest.points, read(manifest.points.file));
        if (manifest.animation.anchors.Length > 0)
        {
            samples.Anchor(read(manifest.animation.anchors), scene.rest.Select(ToSurface).ToList());
            samples.Follow(scene.posed.Select(ToSurface).ToList());
        }
        List<Lamp> lamps = scene.lights.Select(ToLamp).ToList();
        for (int i = 0; i < samples.Count; i++)
            samples.Shade(i, Matrix4x4.Identity, lamps, (sample, lamp, from, toLight, distance) => scene.lit[lamp][sample] == '1');

        var model = json.Deserialize<Model>(Model.JsonOf(read(manifest.model)));
        byte[] matrices = read(manifest.transfer.file);
        Console.Write(json.Serialize(new
        {
            shaded = samples.Shaded,
            withoutShadow = model.MeshesWithoutShadow(),
            hidden = model.HiddenMeshes(),
            keyframe = Layout.Keyframe(manifest, scene.time),
            ranges = manifest.Layers().Select(Layout.Ranges),
            regionMap = manifest.basis.regionMap.Length == 0
                ? null
                : Convert.ToBase64String(Layout.BottomRowFirst(read(manifest.basis.regionMap), manifest.basis.resolution)),
            parts = manifest.transfer.parts.Select((part, index) => new
            {
                normWeights = Layout.NormWeights(part),
                matrices = Enumerable.Range(0, manifest.transfer.keyframes)
                    .Select(keyframe => Convert.ToBase64String(Layout.Matrix(manifest, matrices, index, keyframe))),
            }),
        }));
    }
}
