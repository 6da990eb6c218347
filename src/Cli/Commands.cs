using System.CommandLine;
using System.CommandLine.Help;
using MtPrep.Cli.Display;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Printing;
using MtPrep.Core.Files;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Cli;

/// <summary>Every command, in the order of the help.</summary>
internal static class Commands
{
    private const string Purpose =
        "Prepares text for machine translation: word alignment, word senses, reordering and segmentation.";

    /// <summary>How the user started us, so that a suggested command works as it stands.</summary>
    private static string ProgramName =>
        AppContext.BaseDirectory.StartsWith(Path.GetFullPath("src/Cli/bin"), StringComparison.Ordinal)
            ? "dotnet run --project src/Cli -c Release --"
            : "mtprep";

    public static RootCommand Root()
    {
        var root = new RootCommand(Purpose);
        Command[] commands =
            [Translate(), Pair(), .. ForExperiments(), .. ForLinks(), .. ForModels(), Tag(), MaxEnt(), Inspect(), Task()];
        Array.ForEach(commands, root.Add);
        root.Options.OfType<HelpOption>().Single().Action = new ExampleHelp();
        return root;
    }

    private static Command Translate() =>
        new JobCommand<TranslateJob>(
            "translate",
            "Translate documents or lines through a command or a chat server, and keep their formatting.",
            "mtprep translate -i manual.docx -o manual.es.docx --command 'apertium -u eng-spa'"
        ).Running((job, work) => IncompleteException.ThrowIfAny(job.Run(work).Untranslated.Count));

    private static Command Pair() =>
        new JobCommand<PairJob>(
            "pair",
            "Make sentence pairs from documents and their translations, in any two languages and with no model.",
            "mtprep pair --source manual/en --target manual/fr -o manual.tmx"
        ).Running((job, work) => job.Run(work));

    private static Command[] ForExperiments() =>
    [
        new JobCommand<InitJob>("init", "Write a starter configuration that runs as it is.", "mtprep init my-experiment")
            .Running((job, work) =>
            {
                job.Run(work);
                Print($"Wrote {job.ConfigPath}. Try next:\n\n  mtprep run {Summary.Quote(job.ConfigPath)}\n");
            }),
        new JobCommand<RunJob>(
            "run",
            "Run the experiment that a YAML file describes.",
            "mtprep run mtprep.yaml --out results --set corpus.limit=100000"
        ).Running((job, work) => Print((job with { ProgramName = ProgramName }).Run(work).Summary)),
    ];

    private static Command[] ForLinks() =>
    [
        new JobCommand<AlignJob>(
            "align",
            "Train an aligner, or load one, and print a line of links for each pair.",
            "mtprep align --source train.fr --target train.en --save fr-en.mtprep > links.txt"
        ).Running((job, work) => job.Run(work)),
        new JobCommand<SymmetrizeJob>(
            "symmetrize",
            "Combine the links of two directions.",
            "mtprep symmetrize forward.txt reverse.txt --method grow-diag-final-and"
        ).Running((job, work) => job.Run(work)),
        new JobCommand<EvaluateJob>(
            "evaluate",
            "Score links against gold links: precision, recall and AER.",
            "mtprep evaluate --gold dev.gold --links links.txt"
        ).Running((job, work) => job.Run(work)),
        new JobCommand<LexiconJob>(
            "lexicon",
            "Print an aligner's translation table, as TSV or for Moses and Marian.",
            "mtprep lexicon --model fr-en.mtprep --min-probability 0.01"
        ).Running((job, work) => job.Run(work)),
        new JobCommand<TermsJob>(
            "terms",
            "Make a glossary to review: a corpus's terms of one or more words, with their translations.",
            "mtprep terms -i manual.tmx --top 500 -o glossary.tsv"
        ).Running((job, work) => job.Run(work)),
        new JobCommand<FilterJob>(
            "filter",
            "Keep the pairs that are worth training on, from a crawl or a translation memory.",
            "mtprep filter -i crawl.tsv --rejects dropped.tsv > kept.txt"
        ).PrintedBy<FilterPrinter>(),
        new JobCommand<CheckJob>(
            "check",
            "Say what is wrong with each translation and where, as a summary, JSON Lines or a page to review.",
            "mtprep check -i manual.tmx --glossary terms.tsv --html review.html"
        ).PrintedBy<CheckPrinter>(),
        new JobCommand<TransferJob>(
            "transfer",
            "Put a source's inline tags, or its labelled spans, into its plain translation.",
            "mtprep transfer --model en-fr.mtprep --source tagged.en --target plain.fr"
        ).PrintedBy<TransferPrinter>(),
    ];

    private static Command[] ForModels() =>
    [
        new JobCommand<SentencesJob>(
            "sentences",
            "Split paragraphs into sentences, in any language and with no model.",
            "mtprep sentences -i paragraphs.txt"
        ).PrintedBy<SentencesPrinter>(),
        new JobCommand<PrepJob>("prep", "Segment and reorder source text.", "mtprep prep --model model.mtprep -i news.fr")
            .PrintedBy<PrepPrinter>(),
        new JobCommand<SegmentJob>(
            "segment",
            "Cut source text where its translation can be cut too.",
            "mtprep segment --model model.mtprep -i news.fr"
        ).PrintedBy<PrepPrinter>(),
        new JobCommand<ReorderJob>(
            "reorder",
            "Put source text into the target's word order.",
            "mtprep reorder --model model.mtprep -i news.fr"
        ).PrintedBy<PrepPrinter>(),
        new JobCommand<SenseJob>(
            "sense",
            "Show the likely source renderings of words in target text.",
            "mtprep sense --model model.mtprep --word in -i news.en"
        ).PrintedBy<SensePrinter>(),
        new JobCommand<ScoreJob>(
            "score",
            "Print ln p(source | target) with and without context, or rerank an n-best list with weights fitted to references.",
            "mtprep score --model model.mtprep --source dev.fr --nbest dev.nbest --references dev.en"
        ).PrintedBy<ScorePrinter>(),
        new JobCommand<SplitJob>(
            "split",
            "Cut long pairs into short parallel pairs.",
            "mtprep split --model model.mtprep -i corpus.txt --max-words 20"
        ).PrintedBy<SplitPrinter>(),
    ];

    private static ExampleCommand Tag() =>
        new("tag", "Train, apply or score a part-of-speech tagger.", "mtprep tag apply -i news.fr")
        {
            new JobCommand<TagTrainJob>(
                "train",
                "Train a tagger on a CoNLL-U treebank.",
                "mtprep tag train -i train.conllu --save tagger.mtprep"
            ).Running((job, work) => job.Run(work)),
            new JobCommand<TagApplyJob>(
                "apply",
                "Tag text, with the built-in French tagger unless a model is given.",
                "mtprep tag apply --model tagger.mtprep -i news.fr"
            ).PrintedBy<TagPrinter>(),
            new JobCommand<TagEvaluateJob>(
                "evaluate",
                "Score a tagger, or the built-in French one, on a treebank.",
                "mtprep tag evaluate --model tagger.mtprep -i dev.conllu"
            ).Running((job, work) => job.Run(work)),
        };

    private static ExampleCommand MaxEnt() =>
        new(
            "maxent",
            "Train or apply a maximum-entropy model on any events.",
            "mtprep maxent train -i train.events --save model.mtprep"
        )
        {
            new JobCommand<MaxEntTrainJob>(
                "train",
                "Fit all features, or grow a small model.",
                "mtprep maxent train -i train.events --grow --save model.mtprep"
            ).Running((job, work) => job.Run(work)),
            new JobCommand<MaxEntPredictJob>(
                "predict",
                "Print each event's best outcome and its probability.",
                "mtprep maxent predict --model model.mtprep -i test.events --all"
            ).Running((job, work) => job.Run(work)),
        };

    private static Command Inspect()
    {
        var command = new JobCommand<InspectJob>(
            "inspect",
            "Describe what a model holds and how it was made, or how a corpus would be read.",
            "mtprep inspect corpus.csv"
        );
        return command.Running((job, work) => job.Run(new FlagSpelling(command).ApplyTo, work));
    }

    private static Command Task() =>
        new JobCommand<TaskJob>("task", "Run one task of an experiment on one shard.", "mtprep task FILE --shard 7")
        {
            Hidden = true,
        }.Running((job, work) => job.Run(work));

    private static void Print(string text) => OutputFile.WriteAll(OutputFile.Standard, text);
}
