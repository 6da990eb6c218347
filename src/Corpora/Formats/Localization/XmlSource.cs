using System.Text;
using System.Xml;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>
/// Streams an XML file element by element, within limits on size, depth and entities. It never opens anything else.
/// </summary>
internal sealed class XmlSource(PeekableStream text)
{
    public const int MaxDepth = 200;

    private const int MaxEntityCharacters = 2_000_000;
    private const int MaxReasonLength = 200;

    private XmlReader? _reader;
    private long _charactersInNode;

    public Location Location
    {
        get
        {
            int line = _reader is IXmlLineInfo position ? position.LineNumber : 1;
            return new Location(text.Name, Math.Max(line, 1));
        }
    }

    public int Depth => _reader!.Depth;

    /// <summary>The children with a local name, in any namespace.</summary>
    public static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    /// <summary>An attribute of the current element.</summary>
    public string? Attribute(string name) => _reader!.GetAttribute(name);

    /// <summary>The local name of each element as it starts. The first must be <paramref name="root"/>.</summary>
    public IEnumerable<string> Elements(string root)
    {
        var resolver = new NoExternalsResolver(this);
        using XmlReader reader = ExplainingErrors(() => CreateReader(resolver));
        _reader = reader;
        while (ExplainingErrors(reader.Read))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                resolver.IsInContent = true;
                CheckElement(reader, root);
                yield return reader.LocalName;
            }

            _charactersInNode = 0;
        }
    }

    /// <summary>Reads the current element whole.</summary>
    public XElement Load() => ExplainingErrors(() =>
    {
        using XmlReader subtree = _reader!.ReadSubtree();
        return XElement.Load(subtree, LoadOptions.PreserveWhitespace);
    });

    /// <summary><paramref name="replaceInline"/> gives the text for an element inside it, or null to keep its content.</summary>
    public string TextOf(XElement element, Func<XElement, string?> replaceInline) => Flatten(element, replaceInline, depth: 0);

    private string Flatten(XElement element, Func<XElement, string?> replaceInline, int depth)
    {
        if (depth > MaxDepth)
        {
            throw TooDeep();
        }

        return string.Concat(element.Nodes().Select(node => node switch
        {
            XElement inline => replaceInline(inline) ?? Flatten(inline, replaceInline, depth + 1),
            XText plain => plain.Value,
            _ => "",
        }));
    }

    private XmlReader CreateReader(XmlResolver resolver)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = resolver,
            MaxCharactersFromEntities = MaxEntityCharacters,
            CheckCharacters = false,
        };
        return XmlReader.Create(new ParserInput(this, text), settings);
    }

    private void CheckElement(XmlReader reader, string root)
    {
        if (reader.Depth == 0 && reader.LocalName != root)
        {
            throw Location.Error(
                $"the root element is <{Excerpt.Of(reader.LocalName)}>, expected <{root}>. Only TMX and XLIFF are read.");
        }

        if (reader.Depth > MaxDepth)
        {
            throw TooDeep();
        }
    }

    /// <summary>Runs whenever the parser takes more text, so that the limits also hold while a unit is loaded whole.</summary>
    private void CheckLimits(int newCharacters)
    {
        // A unit may lie at the greatest depth, and its inline elements go as deep again.
        if (_reader?.Depth > 2 * MaxDepth)
        {
            throw TooDeep();
        }

        _charactersInNode += newCharacters;
        if (_charactersInNode > LineReader.MaxLineBytes)
        {
            throw Location.Error(
                $"one unit is longer than {LineReader.MaxLineMebibytes} MiB. Put one sentence or paragraph in each.");
        }
    }

    private InputException TooDeep() =>
        Location.Error($"elements are nested more than {MaxDepth} deep. No translation file needs that.");

    private T ExplainingErrors<T>(Func<T> read)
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
            throw Explain(error);
        }
    }

    private InputException Explain(Exception error)
    {
        Location place = error is XmlException { LineNumber: > 0 } located ? new(text.Name, located.LineNumber) : Location;
        if (error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal))
        {
            return place.Error(
                $"entities expand to more than {MaxEntityCharacters} characters. Write the text out in their place.", error);
        }

        string reason = error.Message[..Math.Min(error.Message.Length, MaxReasonLength)];
        return place.Error($"not well-formed XML: {reason} Correct it, or export the file again.", error);
    }

    /// <summary>An external DTD reads as empty. An external entity in the text is refused, as words would be lost.</summary>
    private sealed class NoExternalsResolver(XmlSource source) : XmlResolver
    {
        public bool IsInContent { get; set; }

        public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new("about:blank");

        public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
        {
            if (IsInContent)
            {
                throw source.Location.Error("uses an external entity, which is never read. Write its text into the file.");
            }

            return new MemoryStream();
        }
    }

    /// <summary>The text as the parser gets it: within the limits, and without what XML forbids but real exports have.</summary>
    private sealed class ParserInput(XmlSource source, Stream text) : StreamReader(text, Encoding.UTF8)
    {
        private bool _hasStarted;

        public override int Read(char[] buffer, int index, int count)
        {
            if (!_hasStarted)
            {
                SkipBlanksBeforeDeclaration();
                _hasStarted = true;
            }

            int length = base.Read(buffer, index, count);
            BlankControlCharacters(buffer.AsSpan(index, length));
            source.CheckLimits(length);
            return length;
        }

        private static void BlankControlCharacters(Span<char> characters)
        {
            foreach (ref char c in characters)
            {
                if (c is < ' ' and not ('\t' or '\n' or '\r'))
                {
                    c = ' ';
                }
            }
        }

        private void SkipBlanksBeforeDeclaration()
        {
            while (Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
            {
                Read();
            }
        }
    }
}
