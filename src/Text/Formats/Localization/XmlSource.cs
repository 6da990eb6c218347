using System.Text;
using System.Xml;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Text.Input;

namespace MtPrep.Text.Formats.Localization;

/// <summary>Streams an XML file element by element, within limits on size, depth and entities. It never opens anything else.</summary>
internal sealed class XmlSource(PeekableStream text)
{
    public const int MaxDepth = 200;
    public const int MaxEntityCharacters = 2_000_000;

    private XmlReader? _reader;
    private long _charactersInNode;

    public Location Location => new(text.Name, Math.Max((_reader as IXmlLineInfo)?.LineNumber ?? 1, 1));

    /// <summary>An attribute of the current element, in any namespace.</summary>
    public string? this[string attribute] => _reader!.GetAttribute(attribute);

    public int Depth => _reader!.Depth;

    /// <summary>The local name of each element as it starts. The first must be <paramref name="root"/>.</summary>
    public IEnumerable<string> Elements(string root)
    {
        var resolver = new NoExternals(this);
        using XmlReader reader = _reader = Guard(() =>
            XmlReader.Create(
                new Feed(this, text),
                new XmlReaderSettings
                {
                    DtdProcessing = DtdProcessing.Parse,
                    XmlResolver = resolver,
                    MaxCharactersFromEntities = MaxEntityCharacters,
                    CheckCharacters = false,
                }
            )
        );
        for (; Guard(reader.Read); _charactersInNode = 0)
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            resolver.IsInContent = true;
            yield return reader.Depth > 0 || reader.LocalName == root
                ? reader.Depth <= MaxDepth
                    ? reader.LocalName
                    : throw TooDeep()
                : throw Location.Error(
                    $"the root element is <{Excerpt.Of(reader.LocalName)}>, expected <{root}>. Only TMX and XLIFF are read."
                );
        }
    }

    /// <summary>Reads the current element whole.</summary>
    public XElement Load() =>
        Guard(() =>
        {
            using XmlReader subtree = _reader!.ReadSubtree();
            return XElement.Load(subtree, LoadOptions.PreserveWhitespace);
        });

    /// <summary>The text of a segment. <paramref name="replace"/> gives the text for an inline element, or null to keep its content.</summary>
    public string Flatten(XElement segment, Func<XElement, string?> replace, int depth = 0) =>
        depth > MaxDepth
            ? throw TooDeep()
            : string.Concat(
                segment
                    .Nodes()
                    .Select(node =>
                        node is XElement inline ? replace(inline) ?? Flatten(inline, replace, depth + 1) : (node as XText)?.Value
                    )
            );

    public static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    private InputException TooDeep() =>
        Location.Error($"elements are nested more than {MaxDepth} deep. No translation file needs that.");

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException error) when (error.InnerException is InputException refusal)
        {
            throw refusal;
        }
        catch (Exception error) when (error is XmlException or ArgumentException or UriFormatException)
        {
            Location place = error is XmlException { LineNumber: > 0 } located
                ? Location with
                {
                    Line = located.LineNumber,
                }
                : Location;
            throw error.Message.Contains("MaxCharactersFromEntities", StringComparison.Ordinal)
                ? place.Error(
                    $"entities expand to more than {MaxEntityCharacters} characters. Write the text out in their place.",
                    error
                )
                : place.Error(
                    $"not well-formed XML: {error.Message[..Math.Min(error.Message.Length, 200)]} Correct it, or export the file again.",
                    error
                );
        }
    }

    /// <summary>An external DTD reads as empty. An external entity in the text is refused, since leaving it out would lose words.</summary>
    private sealed class NoExternals(XmlSource source) : XmlResolver
    {
        public bool IsInContent { get; set; }

        public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new("about:blank");

        public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn) =>
            IsInContent
                ? throw source.Location.Error("uses an external entity, which is never read. Write its text into the file.")
                : new MemoryStream();
    }

    /// <summary>Checks the limits as the parser asks for more, and blanks the control characters that XML forbids but exports have.</summary>
    private sealed class Feed(XmlSource source, Stream text) : StreamReader(text, Encoding.UTF8)
    {
        private bool _hasStarted;

        public override int Read(char[] buffer, int index, int count)
        {
            // Nothing may stand before the declaration, yet editors leave blank lines there.
            while (!_hasStarted && Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
            {
                Read();
            }

            _hasStarted = true;
            int length = base.Read(buffer, index, count);
            foreach (ref char c in buffer.AsSpan(index, length))
            {
                c = c is < ' ' and not ('\t' or '\n' or '\r') ? ' ' : c;
            }

            return source._reader?.Depth > 2 * MaxDepth ? throw source.TooDeep()
                : (source._charactersInNode += length) > LineReader.MaxLineBytes
                    ? throw source.Location.Error(
                        $"one unit is longer than {LineReader.MaxLineBytes >> 20} MiB. Put one sentence or paragraph in each."
                    )
                : length;
        }
    }
}
