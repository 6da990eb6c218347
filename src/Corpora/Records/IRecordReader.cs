using System.Diagnostics.CodeAnalysis;
using MtPrep.Corpora.Input;

namespace MtPrep.Corpora.Records;

/// <summary>Reads lines, pairs or sentences one at a time.</summary>
internal interface IRecordReader<T> : IInput
{
    bool TryRead([MaybeNullWhen(false)] out T record);
}
