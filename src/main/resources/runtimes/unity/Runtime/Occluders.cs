using System;
using System.Collections.Generic;
using System.Linq;
using Afterglow.Core;
using UnityEngine;
using Numerics = System.Numerics;

namespace Afterglow
{
    /// <summary>The asset's triangles in their current pose, as colliders that only rays meet.</summary>
    sealed class Occluders : IDisposable
    {
        readonly Renderer[] renderers;
        readonly MeshCollider[] colliders;
        readonly List<Mesh> posedMeshes = new List<Mesh>();

        public Occluders(Renderer[] renderers, int[] withoutShadow, int layer)
        {
            this.renderers = renderers;
            colliders = new MeshCollider[renderers.Length];
            Surfaces = new Surface[renderers.Length];
            for (int i = 0; i < renderers.Length; i++)
            {
                var skinned = renderers[i] as SkinnedMeshRenderer;
                Mesh mesh = skinned != null ? skinned.sharedMesh : renderers[i].GetComponent<MeshFilter>().sharedMesh;
                if (mesh.GetTopology(0) != MeshTopology.Triangles)
                    continue;
                var holder = new GameObject("Afterglow occluder") { layer = layer };
                holder.transform.SetParent(renderers[i].transform, false);
                colliders[i] = holder.AddComponent<MeshCollider>();
                colliders[i].excludeLayers = ~0;
                colliders[i].sharedMesh = mesh;
                colliders[i].enabled = !withoutShadow.Contains(i);
                Surfaces[i] = new Surface { Indices = mesh.triangles };
                ReadVertices(mesh, Surfaces[i]);
            }
        }

        /// <summary>In the rest pose until <see cref="FollowPose"/> is called. Strands have none.</summary>
        public Surface[] Surfaces { get; }

        public static Numerics.Vector3 Plain(Vector3 v) => new Numerics.Vector3(v.x, v.y, v.z);

        public static Vector3 InUnity(Numerics.Vector3 v) => new Vector3(v.X, v.Y, v.Z);

        public void FollowPose()
        {
            for (int i = 0; i < renderers.Length; i++)
            {
                var skinned = renderers[i] as SkinnedMeshRenderer;
                if (skinned == null)
                    continue;
                if (colliders[i].sharedMesh == skinned.sharedMesh)
                {
                    colliders[i].sharedMesh = UnityEngine.Object.Instantiate(skinned.sharedMesh);
                    posedMeshes.Add(colliders[i].sharedMesh);
                }
                Mesh posed = colliders[i].sharedMesh;
                skinned.BakeMesh(posed, true);
                // Assigning it again makes the collider read it again.
                colliders[i].sharedMesh = posed;
                ReadVertices(posed, Surfaces[i]);
            }
        }

        static void ReadVertices(Mesh mesh, Surface surface)
        {
            surface.Positions = Array.ConvertAll(mesh.vertices, Plain);
            surface.Normals = Array.ConvertAll(mesh.normals, Plain);
        }

        public void Dispose()
        {
            foreach (MeshCollider collider in colliders.Where(collider => collider != null))
                UnityEngine.Object.Destroy(collider.gameObject);
            posedMeshes.ForEach(mesh => UnityEngine.Object.Destroy(mesh));
        }
    }
}
