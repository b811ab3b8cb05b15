// Globals, arguments and results, from and to JSON.

using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

static class Values
{
    /// <summary><c>declaration</c> is the field or parameter, which knows the names of its tuples' elements.</summary>
    public static object? Read(JsonElement value, Type type, ICustomAttributeProvider? declaration, string what)
    {
        var kind = value.ValueKind;
        if (type == typeof(string) && kind == JsonValueKind.String) return value.GetString();
        if (type == typeof(bool) && kind is JsonValueKind.True or JsonValueKind.False) return value.GetBoolean();
        if (type == typeof(int) && kind == JsonValueKind.Number && value.TryGetInt32(out var whole)) return whole;
        if (type == typeof(long) && kind == JsonValueKind.Number && value.TryGetInt64(out var wide)) return wide;
        if (type == typeof(double) && kind == JsonValueKind.Number && value.TryGetDouble(out var real)) return real;
        if (type == typeof(decimal) && kind == JsonValueKind.Number && value.TryGetDecimal(out var exact)) return exact;
        return Serializer.Read(value, type, declaration, what);
    }

    public static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null: writer.WriteNullValue(); break;
            case string text: writer.WriteStringValue(text); break;
            case bool truth: writer.WriteBooleanValue(truth); break;
            case int whole: writer.WriteNumberValue(whole); break;
            case long wide: writer.WriteNumberValue(wide); break;
            case double real when double.IsFinite(real): writer.WriteNumberValue(real); break;
            case decimal exact: writer.WriteNumberValue(exact); break;
            default: Serializer.Write(writer, value); break;
        }
    }
}

/// <summary>For all but the simplest values. Nothing of it is loaded before it is needed.</summary>
static class Serializer
{
    static readonly JsonSerializerOptions Options = new()
    {
        IncludeFields = true,
        ReferenceHandler = ReferenceHandler.IgnoreCycles,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals | JsonNumberHandling.AllowReadingFromString,
        Converters = { new JsonStringEnumConverter() },
    };

    public static object? Read(JsonElement value, Type type, ICustomAttributeProvider? declaration, string what)
    {
        try
        {
            return Tuples.WithItemNames(JsonNode.Parse(value.GetRawText()), type, declaration).Deserialize(type, Options);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw new Fault($"{what} does not fit: {error.Message}");
        }
    }

    public static void Write(Utf8JsonWriter writer, object value)
    {
        try
        {
            JsonSerializer.SerializeToElement(value, Options).WriteTo(writer);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            writer.WriteStringValue(value.ToString());
        }
    }
}

/// <summary>At run time <c>(int Row, string Name)</c> has only <c>Item1</c> and <c>Item2</c>. JSON may use its names, or be an array.</summary>
static class Tuples
{
    const int ItemsBeforeRest = 7;

    public static JsonNode? WithItemNames(JsonNode? value, Type type, ICustomAttributeProvider? declaration)
    {
        var attribute = declaration?.GetCustomAttributes(typeof(TupleElementNamesAttribute), false).FirstOrDefault() as TupleElementNamesAttribute;
        return Rename(value, type, [.. attribute?.TransformNames ?? []]);
    }

    /// <summary><c>names</c> has those of all tuples in the type, outer ones first.</summary>
    static JsonNode? Rename(JsonNode? value, Type type, string?[] names)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (value is not (JsonObject or JsonArray)) return value?.DeepClone();
        if (IsTuple(type)) return RenameTuple(value, type, names);
        var arguments = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
        var isCollection = arguments.Length > 0 && type.IsAssignableTo(typeof(System.Collections.IEnumerable));
        JsonNode? Item(JsonNode? item) => isCollection ? Rename(item, arguments[^1], [.. names.Skip(arguments[..^1].Sum(NameCount))]) : item?.DeepClone();
        if (value is JsonArray items) return new JsonArray([.. items.Select(Item)]);
        return new JsonObject(value.AsObject().Select(member => KeyValuePair.Create(member.Key, type.GetMember(member.Key).FirstOrDefault() switch
        {
            FieldInfo field when !isCollection => WithItemNames(member.Value, field.FieldType, field),
            PropertyInfo property when !isCollection => WithItemNames(member.Value, property.PropertyType, property),
            _ => Item(member.Value),
        })));
    }

    static JsonObject RenameTuple(JsonNode value, Type type, string?[] names)
    {
        var ownNames = names.Take(Length(type)).ToList();
        var given = value is JsonArray items ? items.Select((item, index) => KeyValuePair.Create($"Item{index + 1}", item)) : value.AsObject();
        var renamed = new JsonObject();
        foreach (var (key, item) in given)
        {
            var index = ownNames.Contains(key) ? ownNames.IndexOf(key) : key.StartsWith("Item") && int.TryParse(key[4..], out var number) ? number - 1 : -1;
            if (index >= 0 && index < Length(type)) SetItem(renamed, type, names, index, item);
            else renamed[key] = item?.DeepClone();
        }
        return renamed;
    }

    static void SetItem(JsonObject tuple, Type type, string?[] names, int index, JsonNode? item)
    {
        var place = Math.Min(index, ItemsBeforeRest);
        string?[] inner = [.. names.Skip(Length(type) + type.GenericTypeArguments[..place].Sum(NameCount))];
        if (index < ItemsBeforeRest) tuple[$"Item{index + 1}"] = Rename(item, type.GenericTypeArguments[place], inner);
        else SetItem((tuple["Rest"] ??= new JsonObject()).AsObject(), type.GenericTypeArguments[place], inner, index - ItemsBeforeRest, item);
    }

    static bool IsTuple(Type type) => type.Namespace == "System" && type.Name.StartsWith("ValueTuple`");

    static int Length(Type tuple) => tuple.GenericTypeArguments is { Length: > ItemsBeforeRest } all ? ItemsBeforeRest + Length(all[^1]) : tuple.GenericTypeArguments.Length;

    static int NameCount(Type type) => type.IsArray ? NameCount(type.GetElementType()!) : (IsTuple(type) ? Length(type) : 0) + type.GenericTypeArguments.Sum(NameCount);
}
