using System.Runtime.ExceptionServices;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;

namespace MtPrep.Execution.Stages;

/// <summary>Appends the lines of one result, from any thread.</summary>
internal delegate void Printer<in T>(LineBuffer lines, T result);

/// <summary>
/// Turns records into results on all threads, and prints them in order to any number of outputs. It answers as soon as the input
/// pauses. After a failure, the outputs hold exactly the records before it.
/// </summary>
/// <param name="title">What the progress line calls it.</param>
/// <param name="unit">What it counts.</param>
/// <param name="work">The threads.</param>
internal sealed class BatchLoop<TResult>(string title, string unit, Work work)
{
    private const int BatchSize = 256;

    private readonly List<(OutputFile File, Printer<TResult> Print)> _outputs = [];
    private Action<TResult>? _tally;
    private Action? _afterBatch;

    /// <summary>Adds an output, unless there is no file.</summary>
    public BatchLoop<TResult> Printing(OutputFile? file, Printer<TResult> print)
    {
        if (file is not null)
        {
            _outputs.Add((file, print));
        }

        return this;
    }

    /// <summary>Hands each result to <paramref name="tally"/> too, in order and on one thread.</summary>
    public BatchLoop<TResult> Tallying(Action<TResult> tally)
    {
        _tally += tally;
        return this;
    }

    /// <summary>For a tally that writes, and must not keep an answer back.</summary>
    public BatchLoop<TResult> AfterEachBatch(Action flush)
    {
        _afterBatch += flush;
        return this;
    }

    public void Run(IEnumerable<TResult> results) => Run(results, result => result);

    public void Run<TRecord>(IEnumerable<TRecord> records, Func<TRecord, TResult> compute)
    {
        ProgressCounter progress = work.Begin(title, unit);
        IEnumerable<List<TRecord>> batches = ChannelStages.BatchesAsTheyCome(records, BatchSize, work.Cancellation);
        ChannelStages.Run(batches, batch => Answer(batch, compute), answers => Write(answers, progress), work);
        progress.Finish();
    }

    /// <summary>Each step goes through the whole batch, while the tables that it reads are in the processor's cache.</summary>
    private Answers Answer<TRecord>(List<TRecord> batch, Func<TRecord, TResult> compute)
    {
        var answers = new Answers(_outputs.Count);
        List<TResult> results = [];
        answers.UntilFailure(batch, record => results.Add(compute(record)));
        answers.UntilFailure(results, result =>
        {
            for (int output = 0; output < _outputs.Count; output++)
            {
                _outputs[output].Print(answers.Lines[output], result);
            }

            answers.Finish(result, keepsResult: _tally is not null);
        });
        return answers;
    }

    private void Write(Answers answers, ProgressCounter progress)
    {
        answers.Results.ForEach(result => _tally!(result));
        _afterBatch?.Invoke();
        for (int output = 0; output < _outputs.Count; output++)
        {
            _outputs[output].File.Write(answers.FinishedLines(output));
        }

        answers.Failure?.Throw();
        progress.Advance(answers.Count);
    }

    private sealed class Answers(int outputs)
    {
        private readonly int[] _finishedBytes = new int[outputs];

        public LineBuffer[] Lines { get; } = [.. Enumerable.Range(0, outputs).Select(_ => new LineBuffer())];

        public List<TResult> Results { get; } = [];

        public int Count { get; private set; }

        public ExceptionDispatchInfo? Failure { get; private set; }

        /// <summary>Where a batch starts depends on timing, so the answers before a failure must not be lost with it.</summary>
        public void UntilFailure<T>(List<T> items, Action<T> step)
        {
            try
            {
                items.ForEach(step);
            }
            catch (Exception error)
            {
                Failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        public ReadOnlyMemory<byte> FinishedLines(int output) => Lines[output].Bytes[.._finishedBytes[output]];

        public void Finish(TResult result, bool keepsResult)
        {
            Count++;
            for (int output = 0; output < outputs; output++)
            {
                _finishedBytes[output] = Lines[output].Bytes.Length;
            }

            if (keepsResult)
            {
                Results.Add(result);
            }
        }
    }
}
