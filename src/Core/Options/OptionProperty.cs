namespace MtPrep.Core.Options;

/// <summary>A public property of an <see cref="OptionSet"/>, as the source generator found it.</summary>
internal sealed class OptionProperty
{
    public required string Name { get; init; }

    /// <summary>For an optional number or choice, the type without null.</summary>
    public required Type Type { get; init; }

    public required bool IsOptional { get; init; }

    public required Func<OptionSet, object?> Get { get; init; }

    /// <summary>Copies a record, with another value for this property.</summary>
    public required Func<OptionSet, object?, OptionSet> With { get; init; }

    /// <summary>Calls the parser that a <see cref="ParsedByAttribute"/> names.</summary>
    public required Action<string>? Parse { get; init; }

    public required Attribute[] Attributes { get; init; }

    public T? Find<T>()
        where T : Attribute => Attributes.OfType<T>().FirstOrDefault();

    public bool Has<T>()
        where T : Attribute => Find<T>() is not null;
}
