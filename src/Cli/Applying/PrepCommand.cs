using System.CommandLine;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Explaining;
using MtPrep.Pipeline.Applying;
using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Applying;

/// <summary><c>prep</c>, <c>segment</c> and <c>reorder</c>, which differ in the models that they load.</summary>
internal sealed class PrepCommand : JobCommand
{
    private readonly Func<ModelBundle, Preparer> _load;
    private readonly Option<string> _model;
    private readonly Flags<TextOptions> _text;
    private readonly Flags<LimitOverrides>? _limits;
    private readonly Flags<ExplainingOptions> _format;
    private readonly Option<string> _output;

    private PrepCommand(string name, string description, Func<ModelBundle, Preparer> load, bool segments)
        : base(name, description, $"mtprep {name} --model model.mtprep -i news.fr")
    {
        _load = load;
        _model = AddModel();
        _text = AddFlags<TextOptions>();
        _limits = segments ? AddFlags<LimitOverrides>() : null;
        _format = AddFlags<ExplainingOptions>();
        _output = AddOutput();
    }

    public static PrepCommand Prep() => new("prep", "Segment and reorder source text.", Preparer.ForBoth, segments: true);

    public static PrepCommand Segment() =>
        new("segment", "Cut source text where its translation can be cut too.", Preparer.ForSegmenting, segments: true);

    public static PrepCommand Reorder() =>
        new("reorder", "Put source text into the target's word order.", Preparer.ForReordering, segments: false);

    protected override void Run(ParseResult parsed, Work work)
    {
        LimitOverrides limits = _limits?.Read(parsed) ?? new();
        ConfigurationException.ThrowIf(limits.Conflict);
        TextOptions text = _text.Read(parsed);
        ExplainingOptions format = _format.Read(parsed);
        var model = ModelBundle.Load(parsed.GetRequiredValue(_model));
        Preparer preparer = limits.ApplyTo(_load(model), limits.SourcePieces is { } path ? PieceModelFile.Load(path) : null);
        long longTokens = 0;
        var streamer = new Streamer("preparing", parsed.GetValue(_output), work);
        streamer.RunOnSentences(text, TokenRules.For(model, text.Tokenized), (buffer, sentence) =>
        {
            Preparation prepared = preparer.Prepare(sentence);
            if (prepared.LongTokens > 0)
            {
                Interlocked.Add(ref longTokens, prepared.LongTokens);
            }

            IEnumerable<Explanation>? explanations = format.Explain ? preparer.Explain(prepared) : null;
            if (format.Format == OutputFormat.Jsonl)
            {
                WriteJson(buffer, prepared, explanations);
            }
            else
            {
                buffer.Append(prepared.ToString()).EndLine();
                ExplanationOutput.Write(buffer, explanations ?? []);
            }
        });
        if (longTokens > 0)
        {
            work.Monitor.Warn($"{longTokens} segments are over {limits.MaxPieces} pieces: each is a single token.");
        }
    }

    private static void WriteJson(LineBuffer buffer, Preparation prepared, IEnumerable<Explanation>? explanations) =>
        buffer.AppendJson(json =>
        {
            json.WriteString("text", prepared.Sentence.Text);
            json.WriteArray("segments", prepared.Segments, json.WriteStringValue);
            json.WriteTokens(prepared.Sentence);
            json.WriteArray("tags", prepared.Passage.Tags ?? [], json.WriteStringValue);
            json.WriteArray("cuts", prepared.Cuts, json.WriteNumberValue);
            json.WriteRounded("rift_probabilities", prepared.Gaps.Rift.Skip(1));
            json.WriteRounded("dependence_probabilities", prepared.Gaps.Dependent.Skip(1));
            json.WriteArray("permutation", prepared.Permutation, json.WriteNumberValue);
            json.WriteObjects("phrases", prepared.Reordered.Candidates, phrase =>
            {
                json.WriteNumber("start", phrase.First);
                if (phrase.Split is int split)
                {
                    json.WriteNumber("split", split);
                }

                json.WriteNumber("end", phrase.Last + 1);
                json.WriteRounded("probability", phrase.Probability);
                json.WriteBoolean("swapped", phrase.Swapped);
            });
            if (explanations is not null)
            {
                ExplanationOutput.Write(json, explanations);
            }
        });
}
