using System.Xml;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Docx.Package;

/// <summary>
/// Parses the parts of one file, within limits that hold for all of them together. It refuses a DTD, as Word does.
/// </summary>
internal sealed class PartParser(string fileName)
{
    private long _bytes;
    private int _nodes;

    public XDocument Parse(string part, long length, Func<Stream> open)
    {
        _bytes += length;
        if (_bytes > DocumentLimits.MostTextBytes)
        {
            throw DocumentLimits.TooLarge(fileName, "its unpacked text", DocumentLimits.MostTextBytes);
        }

        string name = $"{fileName}/{Excerpt.Printable(part)}";
        var settings = new XmlReaderSettings { CloseInput = true };
        try
        {
            using (var scan = XmlReader.Create(open(), settings))
            {
                CheckLimits(scan, name);
            }

            using var xml = XmlReader.Create(open(), settings);
            return XDocument.Load(xml, LoadOptions.PreserveWhitespace);
        }
        catch (Exception error) when (error is XmlException or ArgumentException)
        {
            string problem = error.Message.Contains("DTD", StringComparison.Ordinal)
                ? "has a DTD, which a Word document may not have."
                : $"is not well-formed XML: {Excerpt.Printable(error.Message[..Math.Min(error.Message.Length, 200)])}";
            var location = new Location(name, Math.Max((error as XmlException)?.LineNumber ?? 0, 1));
            throw location.Error($"{problem} Save the document again from Word or LibreOffice.", error);
        }
    }

    /// <summary>Comes before the tree is built, which takes memory for each node and time in the square of the depth.</summary>
    private void CheckLimits(XmlReader xml, string name)
    {
        while (xml.Read())
        {
            _nodes += xml.NodeType == XmlNodeType.EndElement ? 0 : 1 + xml.AttributeCount;
            if (_nodes > DocxLimits.MostNodes)
            {
                throw DocumentLimits.TooMany(fileName, "XML nodes", DocxLimits.MostNodes);
            }

            if (xml.AttributeCount > DocxLimits.MostAttributes)
            {
                throw DocumentLimits.TooMany(name, "attributes in one tag", DocxLimits.MostAttributes);
            }

            if (xml.Depth > DocumentLimits.DeepestNesting)
            {
                throw DocumentLimits.TooDeep(new Location(name, ((IXmlLineInfo)xml).LineNumber));
            }
        }
    }
}
