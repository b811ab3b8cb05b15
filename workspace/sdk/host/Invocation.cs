// Finds a method by its name, and calls it with arguments from JSON.

static class Invocation
{
    public const BindingFlags AnyMember =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    /// <summary>The name is <c>Inc</c>, <c>Counter.Inc</c> or <c>Shop.Counter.Inc</c>.</summary>
    public static object? CallByName(IEnumerable<Assembly> assemblies, object?[] instances, string name, JsonElement[] arguments)
    {
        var named = assemblies
            .SelectMany(assembly => assembly.GetTypes())
            .SelectMany(type => type.GetMethods(AnyMember))
            .Where(method => !method.ContainsGenericParameters && !method.IsAbstract && $".{FullName(method)}".EndsWith($".{name}"))
            .ToList();
        var fitting = named.Where(method => Takes(method.GetParameters(), arguments.Length)).ToList();
        if (named.Count == 0) throw new Fault($"There is no method '{name}'.");
        if (fitting.Count == 0) throw new Fault($"No method '{name}' takes {arguments.Length} arguments.");
        if (fitting.Count > 1) throw new Fault($"'{name}' may be any of {string.Join(", ", fitting.Select(Signature))}.");

        var values = fitting[0].GetParameters().Select((parameter, index) =>
            index < arguments.Length ? Values.Read(arguments[index], parameter.ParameterType, parameter, $"The argument for '{parameter.Name}'") : Type.Missing);
        return Call(fitting[0], fitting[0].IsStatic ? null : InstanceOf(fitting[0].DeclaringType!, instances), [.. values]);
    }

    /// <summary>A task is awaited.</summary>
    public static object? Call(MethodInfo method, object? instance, object?[] arguments)
    {
        var result = method.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        if (method.ReturnType.Name.StartsWith(nameof(ValueTask))) result = method.ReturnType.GetMethod("AsTask")!.Invoke(result, null);
        if (result is not Task task) return result;
        task.GetAwaiter().GetResult();
        return method.ReturnType.IsGenericType ? task.GetType().GetProperty("Result")!.GetValue(task) : null;
    }

    static object InstanceOf(Type type, object?[] instances) =>
        instances.FirstOrDefault(type.IsInstanceOfType)
        ?? type.GetConstructor(AnyMember & ~BindingFlags.Static, [])?.Invoke(BindingFlags.DoNotWrapExceptions, null, [], null)
        ?? throw new Fault($"'{TypeNames.Of(type)}' has no constructor without parameters. Name a static method.");

    static bool Takes(ParameterInfo[] parameters, int count) =>
        count <= parameters.Length && parameters.Skip(count).All(parameter => parameter.IsOptional);

    static string FullName(MethodInfo method) => $"{TypeNames.Of(method.DeclaringType!)}.{method.Name}".TrimStart('.');

    static string Signature(MethodInfo method) =>
        $"{FullName(method)}({string.Join(", ", method.GetParameters().Select(parameter => TypeNames.Of(parameter.ParameterType)))})";
}

static class TypeNames
{
    static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(bool)] = "bool", [typeof(byte)] = "byte", [typeof(sbyte)] = "sbyte", [typeof(char)] = "char", [typeof(short)] = "short",
        [typeof(ushort)] = "ushort", [typeof(int)] = "int", [typeof(uint)] = "uint", [typeof(long)] = "long", [typeof(ulong)] = "ulong",
        [typeof(float)] = "float", [typeof(double)] = "double", [typeof(decimal)] = "decimal", [typeof(string)] = "string", [typeof(object)] = "object",
    };

    /// <summary>As in C#. What a script declares has its plain name.</summary>
    public static string Of(Type type)
    {
        if (Keywords.TryGetValue(type, out var keyword)) return keyword;
        if (type.IsArray) return $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        if (type.Name.StartsWith("<>f__AnonymousType"))
            return $"<anonymous type: {string.Join(", ", type.GetProperties().Select(property => $"{Of(property.PropertyType)} {property.Name}"))}>";
        if (type.Name.StartsWith(ScriptNames.ClassPrefix)) return "";
        var arguments = string.Join(", ", type.GenericTypeArguments.Select(Of));
        if (type.Name.StartsWith("ValueTuple`")) return $"({arguments})";
        var outer = type.IsNested ? Of(type.DeclaringType!) : type.Namespace;
        return $"{outer}.{type.Name.Split('`')[0]}{(arguments == "" ? "" : $"<{arguments}>")}".TrimStart('.');
    }
}
