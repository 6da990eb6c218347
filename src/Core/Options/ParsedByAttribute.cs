using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace MtPrep.Core.Options;

/// <summary>
/// Accepts a text, or a list of texts, if each passes <paramref name="parser"/>'s static <c>Parse(string)</c> method.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ParsedByAttribute(Type parser) : ValidationAttribute
{
    public Type Parser => parser;

    protected override ValidationResult? IsValid(object? value, ValidationContext validationContext)
    {
        var parse = parser.GetMethod("Parse", BindingFlags.Public | BindingFlags.Static)!.CreateDelegate<Func<string, object>>();
        IEnumerable<string> texts = value switch
        {
            string text => [text],
            IEnumerable<string> list => list,
            _ => [],
        };
        try
        {
            foreach (string text in texts)
            {
                parse(text);
            }

            return ValidationResult.Success;
        }
        catch (FormatException error)
        {
            return new ValidationResult(error.Message);
        }
    }
}
