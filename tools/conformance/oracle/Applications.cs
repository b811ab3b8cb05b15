using Microsoft.CodeAnalysis;

/// <summary>Solutions as MSBuild would compile them, with their references and generators. All their paths are absolute.</summary>
static class Applications
{
    /// <summary>Each file lies beside a project, and lists the compiler's arguments for it.</summary>
    public static Solution Load(string[] commandLines)
    {
        var workspace = new AdhocWorkspace();
        var projects = commandLines.Select(file => (File: file, Arguments: File.ReadAllLines(file))).ToList();
        var outputs = projects.Select(project => FileNameIn(project.Arguments.First(argument => argument.StartsWith("/out:")))).ToList();

        // No project has been built, so a reference to its output becomes one to its source.
        int ProjectOf(string argument) => argument.StartsWith("/reference:") ? outputs.IndexOf(FileNameIn(argument)) : -1;
        var infos = projects.Select(project =>
        {
            var arguments = project.Arguments.Where(argument => ProjectOf(argument) < 0 && !IsAbsentFile(argument)).Append("/warnaserror-");
            return CommandLineProject.CreateProjectInfo(project.File, LanguageNames.CSharp, string.Join(' ', arguments), Path.GetDirectoryName(project.File)!, workspace);
        }).ToList();
        var linked = infos.Zip(projects, (info, project) => info.WithProjectReferences(
            project.Arguments.Select(ProjectOf).Where(index => index >= 0).Distinct().Select(index => new ProjectReference(infos[index].Id))));
        return workspace.AddSolution(SolutionInfo.Create(SolutionId.CreateNewId(), VersionStamp.Default, projects: linked));
    }

    public static object Paths(Solution solution) => new
    {
        paths = solution.Projects
            .SelectMany(project => project.AdditionalDocuments.Where(document => Razor.IsRazor(document.FilePath)).Concat(project.Documents))
            .Select(document => new { path = document.FilePath }).Distinct().ToList(),
    };

    /// <summary>Whether all its declarations come from generators, or from files that a build step wrote.</summary>
    public static bool IsGenerated(ISymbol symbol, Solution solution) =>
        symbol is not INamespaceSymbol && symbol.Locations.Length > 0 && symbol.Locations.All(location =>
            location.SourceTree is { } tree && (tree.FilePath.Replace('\\', '/').Contains("/obj/") || solution.GetDocument(tree) is SourceGeneratedDocument));

    static string ValueOf(string argument) => argument[(argument.IndexOf(':') + 1)..].Trim('"');

    static string FileNameIn(string argument) => Path.GetFileName(ValueOf(argument));

    static bool IsAbsentFile(string argument) =>
        (argument.StartsWith("/reference:") || argument.StartsWith("/analyzer:")) && Path.IsPathRooted(ValueOf(argument)) && !File.Exists(ValueOf(argument));
}
