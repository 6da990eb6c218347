using System.Text.Json;
using System.Xml.Linq;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace MtPrep.Tests;

internal sealed class IcuFactAttribute : FactAttribute
{
    /// <summary>The system's own, whose packages another on the PATH would not see.</summary>
    public const string Python = "/usr/bin/python3";

    public IcuFactAttribute() =>
        Skip = Repository.MustRunAll || Directory.Exists("/usr/lib/python3/dist-packages/icu")
            ? null
            : "Needs ICU's parser: install python3-icu.";
}

/// <summary>What parsers that are not ours find in a line. Each fails if the line is not valid.</summary>
internal static class MarkupStructure
{
    /// <summary>For each line, facts that no command may change, such as which element holds which.</summary>
    public static string[] Of(IEnumerable<string> lines, Dialect dialect)
    {
        IEnumerable<IEnumerable<string>> facts = dialect switch
        {
            Dialect.Html => lines.Select(OfHtml),
            Dialect.Icu => OfMessages(lines),
            _ => lines.Select(OfXliff),
        };
        return [.. facts.Select(ofLine => string.Join(", ", ofLine.Distinct().Order(StringComparer.Ordinal)))];
    }

    private static IEnumerable<string> OfHtml(string line)
    {
        var parser = new HtmlParser(new HtmlParserOptions { IsStrictMode = true });
        IElement[] elements = [.. parser.ParseDocument($"<!DOCTYPE html><body>{line}").Body!.QuerySelectorAll("*")];
        Assert.All(
            elements.Where(element => element.LocalName is "ul").SelectMany(list => list.ChildNodes.OfType<IText>()),
            text => Assert.Equal("", text.Data.Trim())
        );
        return elements.Select(element => $"{element.LocalName} {element.Id} in {element.ParentElement!.Id}");
    }

    private static IEnumerable<string> OfXliff(string line)
    {
        XElement[] codes = [.. XElement.Parse($"<source>{line}</source>").Descendants()];
        string[] ids = Array.ConvertAll(codes, code => (string?)code.Attribute("id") ?? "");
        foreach ((int index, XElement code) in codes.Index())
        {
            string? beginning = (string?)(code.Attribute("startRef") ?? code.Attribute("rid"));
            Assert.InRange(beginning is null ? 0 : Array.IndexOf(ids, beginning), 0, index);
        }

        static bool KeepsOrder(XElement code) => code.Attributes().Any(attribute => attribute.Value is "no" or "yes" or "open");
        return codes.Select(code => $"{code.Attribute("id")} in {code.Parent!.Attribute("id")}")
            .Append(string.Join(' ', codes.Where(KeepsOrder).Select(code => code.Attribute("id"))));
    }

    /// <summary>Each branch must also be well-formed XML by itself, as the libraries that allow tags demand.</summary>
    private static IEnumerable<IEnumerable<string>> OfMessages(IEnumerable<string> lines)
    {
        using var parser = Mtprep.Start(IcuFactAttribute.Python, ["icu_texts.py"], Repository.File("tests/Markup"));
        return from line in Mtprep.Finish(parser, string.Join('\n', lines)).Succeeded().Lines
               select from text in JsonSerializer.Deserialize<string[][]>(line)!
                      from fact in OfXliff(text[1])
                      select $"{fact} of {text[0]}";
    }
}
