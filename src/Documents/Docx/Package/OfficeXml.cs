using System.Xml;
using System.Xml.Linq;

namespace MtPrep.Documents.Docx.Package;

/// <summary>
/// Reads names in the namespace of the element at hand, which differs between the transitional and strict forms.
/// </summary>
internal static class OfficeXml
{
    public static bool IsWord(this XElement element) =>
        element.Name.NamespaceName
            is "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
            or "http://purl.oclc.org/ooxml/wordprocessingml/main";

    /// <summary>DrawingML holds the text of charts, SmartArt and some shapes.</summary>
    public static bool IsDrawing(this XElement element) =>
        element.Name.NamespaceName
            is "http://schemas.openxmlformats.org/drawingml/2006/main" or "http://purl.oclc.org/ooxml/drawingml/main";

    public static bool Is(this XElement element, string name) => element.Name.LocalName == name;

    public static XElement? Child(this XElement parent, string name) => parent.Element(parent.Name.Namespace + name);

    /// <summary>An attribute in the element's own namespace, as Word's are.</summary>
    public static string? Setting(this XElement element, string name = "val") =>
        element.Attribute(element.Name.Namespace + name)?.Value;

    public static bool IsOn(this XElement toggle) => toggle.Setting() is not ("0" or "false" or "off");

    public static XElement EmptyCopy(this XElement element) => new(element.Name, element.Attributes());

    /// <summary>The child of this name. A new one goes before the first that the schema puts later, or that is foreign.</summary>
    public static XElement Ensure(this XElement parent, string name, Func<string, bool> isLater)
    {
        if (parent.Child(name) is { } present)
        {
            return present;
        }

        XNamespace own = parent.Name.Namespace;
        var added = new XElement(own + name);
        if (parent.Elements().FirstOrDefault(child => child.Name.Namespace != own || isLater(child.Name.LocalName)) is { } next)
        {
            next.AddBeforeSelf(added);
        }
        else
        {
            parent.Add(added);
        }

        return added;
    }

    public static XElement EnsureFirst(this XElement parent, string name) => parent.Ensure(name, isLater: _ => true);

    /// <summary>Without what XML cannot hold, such as U+FFFF. Half a surrogate pair becomes U+FFFD.</summary>
    public static string Writable(string text) =>
        text.All(XmlConvert.IsXmlChar)
            ? text
            : string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));
}
