using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MtPrep.Generator;

/// <summary>Writes the <c>OptionProperty</c> that describes one property.</summary>
internal static class PropertyCode
{
    public static string For(IPropertySymbol property) =>
        $$"""
                new()
                {
                    Name = "{{property.Name}}",
                    Type = typeof({{WithoutNull(property.Type)}}),
                    IsOptional = {{(property.NullableAnnotation == NullableAnnotation.Annotated ? "true" : "false")}},
                    Get = options => (({{property.ContainingType.Name}})options).{{property.Name}},
                    With = (options, value) =>
                        ({{property.ContainingType.Name}})options with { {{property.Name}} = ({{property.Type}})value! },
                    Parse = {{ParserOf(property)}},
                    Attributes = [{{string.Join(", ", property.GetAttributes().Select(Construction))}}],
                },
        """;

    private static string WithoutNull(ITypeSymbol type) => type.ToDisplayString().TrimEnd('?');

    private static string ParserOf(IPropertySymbol property) =>
        property.GetAttributes().FirstOrDefault(rule => rule.AttributeClass?.Name == "ParsedByAttribute") is { } parsedBy
            ? $"text => {parsedBy.ConstructorArguments.FirstOrDefault().Value}.Parse(text)"
            : "null";

    /// <summary>The casts keep the overload: the constant 0.0 is spelled 0.</summary>
    private static string Construction(AttributeData attribute)
    {
        IEnumerable<string> values = attribute.ConstructorArguments.Select(value => $"({value.Type})({value.ToCSharpString()})");
        IEnumerable<string> named = attribute.NamedArguments.Select(pair => $"{pair.Key} = {pair.Value.ToCSharpString()}");
        return $"new {attribute.AttributeClass}({string.Join(", ", values)}) {{ {string.Join(", ", named)} }}";
    }
}
