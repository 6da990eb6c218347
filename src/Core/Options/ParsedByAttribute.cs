namespace MtPrep.Core.Options;

/// <summary>
/// Accepts a text, or a list of texts, if each passes <paramref name="parser"/>'s static <c>Parse(string)</c> method, which
/// refuses one with a <see cref="FormatException"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ParsedByAttribute(Type parser) : Attribute
{
    public Type Parser => parser;
}
