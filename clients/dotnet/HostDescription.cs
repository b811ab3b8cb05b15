using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;

namespace Diesis;

/// <summary>The files and options that stand for a globals type or a <see cref="ScriptOptions"/>. It reads metadata, and loads no assembly.</summary>
internal sealed class HostDescription
{
    private const string AspNetCore = "Microsoft.AspNetCore.App";

    /// <summary>Behind an alias, scripts can use an assembly's types through others' members, and cannot name them.</summary>
    private static readonly string[] Indirect = ["indirect"];

    private static readonly string[] ClassLibraryNames = ["System", "Microsoft.CSharp", "Microsoft.VisualBasic", "Microsoft.Win32", "mscorlib", "netstandard", "WindowsBase"];

    private static readonly ILookup<string, string> ProcessAssemblies = (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "")
        .Split(Path.PathSeparator)
        .ToLookup(path => Path.GetFileNameWithoutExtension(path), StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);

    public List<(string Path, string[]? Aliases)> Assemblies { get; } = [];
    public List<string> Usings { get; } = [];
    public Dictionary<string, object> Options { get; } = [];

    public static HostDescription Of(Type globalsType)
    {
        var host = new HostDescription();
        host.AddGlobals(globalsType);
        host.AddDependencies(null);
        return host;
    }

    public static HostDescription Of(ScriptOptions script, Type? globalsType)
    {
        var host = new HostDescription { Options = { ["allowUnsafe"] = script.AllowUnsafe, ["checked"] = script.CheckOverflow } };
        var references = script.MetadataReferences.SelectMany(reference => Resolve(reference, script)).ToList();
        foreach (var (path, aliases) in references) host.Add(path, aliases);
        if (globalsType is not null) host.AddGlobals(globalsType);
        // An import is a namespace or a type, and a using has to say which.
        var files = references.Concat(host.Assemblies).Select(each => each.Path).Append(typeof(object).Assembly.Location);
        var types = files.Where(File.Exists).Distinct().SelectMany(path => Read(path, TypeNamesIn)).ToHashSet();
        host.Usings.AddRange(script.Imports.Select(name => types.Contains(name) ? $"static {name}" : name));
        host.AddDependencies(Indirect);
        return host;
    }

    private void AddGlobals(Type type)
    {
        if (type.IsGenericType) throw new ArgumentException($"The globals type {type} is generic. Derive a class from it, and give that.");
        Options["globalsType"] = type.FullName!;
        Add(Demand(type.Assembly.Location, type.Assembly.GetName().Name), null);
    }

    private void Add(string path, string[]? aliases)
    {
        if (!seen.Add(Path.GetFileNameWithoutExtension(path)) || IsClassLibrary(path)) return;
        if (IsIn(AspNetCore, path)) Options["frameworkReferences"] = new[] { AspNetCore };
        else Assemblies.Add((path, aliases));
    }

    /// <summary>One that is not deployed is left out, and the service says so where it matters.</summary>
    private void AddDependencies(string[]? aliases)
    {
        for (var index = 0; index < Assemblies.Count; index++)
        {
            var path = Assemblies[index].Path;
            foreach (var name in Read(path, reader => reader.AssemblyReferences.Select(each => reader.GetAssemblyReference(each).Name).Select(reader.GetString)))
            {
                var beside = Path.Combine(Path.GetDirectoryName(path)!, $"{name}.dll");
                if (ProcessAssemblies[name].Prepend(beside).FirstOrDefault(File.Exists) is { } found) Add(found, aliases);
            }
        }
    }

    private static IEnumerable<(string Path, string[]? Aliases)> Resolve(MetadataReference reference, ScriptOptions script)
    {
        var aliases = reference.Properties.Aliases is { IsEmpty: false } given ? given.ToArray() : null;
        if (reference is not UnresolvedMetadataReference { Reference: var name })
            return [(Demand((reference as PortableExecutableReference)?.FilePath, reference.Display), aliases)];
        var resolved = script.MetadataResolver.ResolveReference(name, null, MetadataReferenceProperties.Assembly);
        if (resolved.IsEmpty) throw new FileNotFoundException($"The reference '{name}' of the script options was not found.");
        return resolved.Select(each => (Demand(each.FilePath, name), aliases));
    }

    private static string Demand(string? path, string? name) => File.Exists(path)
        ? path
        : throw new NotSupportedException($"The assembly {name} has no file to upload: it was made in memory, or is part of a single-file app.");

    /// <summary>A self-contained app has the class library among its own files.</summary>
    private static bool IsClassLibrary(string path) =>
        IsIn("Microsoft.NETCore.App", path)
        || (path.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal)
            && ClassLibraryNames.Any(name => Path.GetFileName(path).StartsWith($"{name}.", StringComparison.Ordinal)));

    /// <summary>In a shared framework, or in its reference pack.</summary>
    private static bool IsIn(string framework, string path) =>
        path.Split(Path.DirectorySeparatorChar)[..^1].Any(folder => folder.StartsWith(framework, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> TypeNamesIn(MetadataReader reader)
    {
        string NameOf(TypeDefinition type) =>
            $"{(type.IsNested ? NameOf(reader.GetTypeDefinition(type.GetDeclaringType())) : reader.GetString(type.Namespace))}.{reader.GetString(type.Name)}".TrimStart('.');
        var forwarded = reader.ExportedTypes.Select(reader.GetExportedType).Select(type => $"{reader.GetString(type.Namespace)}.{reader.GetString(type.Name)}");
        return reader.TypeDefinitions.Select(reader.GetTypeDefinition).Select(NameOf).Concat(forwarded);
    }

    private static List<string> Read(string path, Func<MetadataReader, IEnumerable<string>> read)
    {
        using var file = new PEReader(File.OpenRead(path));
        return [.. read(file.GetMetadataReader())];
    }
}
