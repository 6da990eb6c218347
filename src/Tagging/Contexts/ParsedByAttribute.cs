using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace MtPrep.Tagging;

/// <summary>Accepts a list whose every item passes <paramref name="parser"/>'s static <c>Parse(string)</c> method.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ParsedByAttribute(Type parser) : ValidationAttribute
{
    public Type Parser => parser;

    protected override ValidationResult? IsValid(object? value, ValidationContext validationContext)
    {
        try
        {
            Func<string, object> parse = parser
                .GetMethod("Parse", BindingFlags.Public | BindingFlags.Static)!
                .CreateDelegate<Func<string, object>>();
            _ = ((IEnumerable<string>)value!).Select(parse).ToList();
            return ValidationResult.Success;
        }
        catch (FormatException error)
        {
            return new ValidationResult(error.Message);
        }
    }
}
