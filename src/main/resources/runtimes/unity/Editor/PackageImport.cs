using System;
using System.IO;
using System.Linq;
using Afterglow.Core;
using UnityEditor;
using UnityEngine;

namespace Afterglow.Editor
{
    /// <summary>Copies a package into the project as its model and an <see cref="AfterglowData"/>.</summary>
    sealed class PackageImport
    {
        const string ComputeShaderPath = "Packages/dev.afterglow.runtime/Runtime/Shaders/Afterglow.compute";

        readonly string source;
        readonly string target;
        readonly Manifest manifest;

        PackageImport(string manifestFile)
        {
            source = Path.GetDirectoryName(manifestFile);
            target = "Assets/Afterglow/" + Path.GetFileName(source);
            manifest = JsonUtility.FromJson<Manifest>(File.ReadAllText(manifestFile));
            manifest.RequireReadable();
        }

        [MenuItem("Assets/Import Afterglow Package...")]
        static void Ask()
        {
            string file = EditorUtility.OpenFilePanel("Choose the package's manifest.json", "", "json");
            try
            {
                if (file.Length > 0)
                    new PackageImport(file).Run();
            }
            catch (Exception e) when (e is IOException || e is FormatException || e is ArgumentException)
            {
                EditorUtility.DisplayDialog("Cannot import the package", e.Message, "Close");
            }
        }

        /// <summary>Importing again keeps the asset, so that scenes go on referring to it.</summary>
        void Run()
        {
            Directory.CreateDirectory(target);
            Copy(manifest.model);
            string path = target + "/Light.asset";
            var data = AssetDatabase.LoadAssetAtPath<AfterglowData>(path);
            if (data == null)
            {
                data = ScriptableObject.CreateInstance<AfterglowData>();
                AssetDatabase.CreateAsset(data, path);
            }
            data.manifest = manifest;
            data.points = Read(manifest.points.file);
            data.matrices = Read(manifest.transfer.file);
            data.regionMap = Read(manifest.basis.regionMap);
            data.anchors = Read(manifest.animation.anchors);
            var model = JsonUtility.FromJson<Model>(Model.JsonOf(Read(manifest.model)));
            data.meshesWithoutShadow = model.MeshesWithoutShadow();
            data.hiddenMeshes = model.HiddenMeshes();
            data.layers = manifest.Layers().Select(ImportLayers).ToArray();
            data.emission = string.IsNullOrEmpty(manifest.emission) ? null : ImportImage(manifest.emission, "half");
            data.passes = AssetDatabase.LoadAssetAtPath<ComputeShader>(ComputeShaderPath);
            EditorUtility.SetDirty(data);
            AssetDatabase.SaveAssets();
            Selection.activeObject = data;
        }

        byte[] Read(string name) =>
            string.IsNullOrEmpty(name) ? new byte[0] : File.ReadAllBytes(Path.Combine(source, Path.GetFileName(name)));

        string Copy(string name)
        {
            string path = target + "/" + Path.GetFileName(name);
            File.WriteAllBytes(path, Read(name));
            AssetDatabase.ImportAsset(path);
            return path;
        }

        Texture2DArray ImportLayers(LayersEntry layers, int index)
        {
            Texture2D[] images = layers.textures.Select(name => ImportImage(name, manifest.basis.storage)).ToArray();
            var array = new Texture2DArray(images[0].width, images[0].height, images.Length, images[0].format, false, true);
            for (int layer = 0; layer < images.Length; layer++)
            {
                array.SetPixelData(images[layer].GetRawTextureData(), 0, layer);
                AssetDatabase.DeleteAsset(AssetDatabase.GetAssetPath(images[layer]));
            }
            array.Apply(false);
            AssetDatabase.CreateAsset(array, $"{target}/Layers {index}.asset");
            return array;
        }

        /// <summary>All four channels are data: linear, at full size, uncompressed, and with alpha left alone.</summary>
        Texture2D ImportImage(string name, string storage)
        {
            string path = Copy(name);
            var importer = (TextureImporter)AssetImporter.GetAtPath(path);
            importer.textureType = TextureImporterType.Default;
            importer.sRGBTexture = false;
            importer.alphaSource = TextureImporterAlphaSource.FromInput;
            importer.alphaIsTransparency = false;
            importer.npotScale = TextureImporterNPOTScale.None;
            importer.mipmapEnabled = false;
            importer.isReadable = true;
            TextureImporterPlatformSettings settings = importer.GetDefaultPlatformTextureSettings();
            settings.maxTextureSize = 16384;
            settings.textureCompression = TextureImporterCompression.Uncompressed;
            settings.format = storage == "8-bit" ? TextureImporterFormat.RGBA32
                : storage == "half" ? TextureImporterFormat.RGBAHalf
                : TextureImporterFormat.RGBAFloat;
            importer.SetPlatformTextureSettings(settings);
            importer.SaveAndReimport();
            return AssetDatabase.LoadAssetAtPath<Texture2D>(path);
        }
    }
}
