using System.Globalization;
using System.Text.Json;

namespace MtPrep.Tests;

public sealed class TermsTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public TermsTests() => _scratch.Write("manual.tsv", string.Concat(Manual.Pairs.Select(it => $"{it.Source}\t{it.Target}\n")));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_best_terms_come_first_with_their_counts_and_examples_on_any_threads()
    {
        Outcome outcome = Terms("--threads", "1");
        string[][] rows = RowsOf(outcome);
        string[] password = Assert.Single(rows, row => row[0] == "password");
        Assert.Equal(["mot de passe", $"{Manual.UsesOfEachTerm}"], [password[1], password[3]]);
        Assert.Contains(new SentencePair(password[5], password[6]), Manual.Pairs);
        double[] scores = Array.ConvertAll(rows, ScoreOf);
        Assert.Equal(scores.OrderDescending(), scores);
        Assert.EndsWith($"{rows.Length} terms. This is a list for a person to review.\n", outcome.Errors);
        Assert.Equal(outcome.Lines[..3], Terms("--top", "3", "--threads", "3").Lines);
    }

    [Fact]
    public void A_term_that_is_common_in_a_general_corpus_scores_lower()
    {
        _scratch.Write("news.txt", string.Concat(Enumerable.Repeat("We saw the network on the way home.\n", 5000)));
        static double Network(Outcome outcome) => ScoreOf(RowsOf(outcome).Single(row => row[0] == "network"));
        Assert.True(Network(Terms("--general", "news.txt")) < Network(Terms()));

        _scratch.Write("news.txt", "\n");
        Assert.Contains("news.txt: the general text is empty", Terms("--general", "news.txt").Succeeded().Errors);
    }

    [Fact]
    public void A_list_keeps_its_order_and_has_each_term_once()
    {
        _scratch.Write("list.txt", "Password\nprinter\n\nhard disk\npassword\n");
        Outcome outcome = Terms("--for", "list.txt");
        Assert.Equal([["Password", "mot de passe"], ["hard disk", "disque dur"]], RowsOf(outcome).Select(row => row[..2]));
        Assert.Contains("1 of the 3 listed terms: printer.", outcome.Errors);
    }

    [Fact]
    public void A_list_of_which_nothing_is_found_gets_the_likely_causes()
    {
        _scratch.Write("list.txt", "fichier\nclavier\n");
        Outcome outcome = Terms("--for", "list.txt");
        Assert.Empty(outcome.Lines);
        Assert.Contains("the list must be in the source language", outcome.Errors);
    }

    [Fact]
    public void Every_missing_term_has_a_record_in_json()
    {
        string[] missing = [.. Enumerable.Range(1, 50).Select(number => $"printer {number}")];
        _scratch.Write("list.txt", string.Join('\n', ["file", .. missing]));
        Assert.Contains("--format jsonl", Terms("--for", "list.txt").Succeeded().Errors);
        JsonElement[] records =
            [.. Terms("--for", "list.txt", "--format", "jsonl").Lines.Select(line => JsonElement.Parse(line))];
        Assert.Equal(
            missing.Select(term => ((string?)term, (string?)null)).Prepend(("file", "fichier")),
            records.Select(record => (record.GetProperty("source").GetString(), record.GetProperty("target").GetString()))
        );
        JsonElement example = records[0].GetProperty("example");
        Assert.Equal(Manual.Pairs[example.GetProperty("line").GetInt32() - 1].Source, example.GetProperty("source").GetString());
    }

    [LinuxTheory]
    [InlineData("glossary.tsv")]
    [InlineData("glossary.tbx")]
    [InlineData("glossary.jsonl.gz")]
    public void Translate_check_and_align_read_the_output_as_it_is(string name)
    {
        _scratch.Write("list.txt", "password\nprinter\n");
        Terms("--for", "list.txt", "--source-language", "en", "--target-language", "fr", "-o", name).Succeeded();
        Outcome translated = _scratch.Pipe("My password.\n", "translate", "--glossary", name, "--command", "cat");
        Assert.Equal(["My mot de passe."], translated.Lines);

        Outcome found = _scratch.Pipe("The password. ||| Le code.\n", "check", "--glossary", name).Succeeded();
        Assert.Contains("translates 'password' as 'mot de passe'", found.Output);

        _scratch.Write("dictionary.txt", "password\tmot de passe\n");
        Assert.Equal(LinksWith("dictionary.txt"), LinksWith(name));
        string LinksWith(string dictionary) =>
            _scratch.Run("align", "-i", "manual.tsv", "--dictionary", dictionary, "--format", "jsonl").Succeeded().Output;
    }

    [Fact]
    public void Tbx_takes_the_languages_that_the_input_names()
    {
        _scratch.Write("manual.tsv", "English\tfr-CA\n" + _scratch.Read("manual.tsv"));
        string tbx = Terms("--format", "tbx").Succeeded().Output;
        Assert.Contains("<martif type=\"TBX-Basic\" xml:lang=\"en\">", tbx);
        Assert.Contains("<langSet xml:lang=\"fr-CA\"><tig><term>mot de passe</term>", tbx);
    }

    [Fact]
    public void A_saved_model_is_used_and_warns_of_a_reversed_corpus()
    {
        _scratch.Run("align", "-i", "manual.tsv", "--save", "model.mtprep").Succeeded();
        Outcome outcome = Terms("--model", "model.mtprep");
        Assert.Contains(RowsOf(outcome), row => row is ["hard disk", "disque dur", ..]);
        Assert.DoesNotContain("training", outcome.Errors);
        Assert.Contains("the reverse of the model's", Terms("--model", "model.mtprep", "--columns", "2,1").Errors);
    }

    [Fact]
    public void Spreadsheet_adds_only_the_byte_order_mark()
    {
        Terms("--spreadsheet", "-o", "marked.tsv").Succeeded();
        Terms("-o", "plain.tsv").Succeeded();
        Assert.Equal([.. "\uFEFF"u8, .. File.ReadAllBytes(_scratch["plain.tsv"])], File.ReadAllBytes(_scratch["marked.tsv"]));
    }

    [Theory]
    [InlineData("--for manual.tsv --general manual.tsv", 2, "--general is for choosing terms")]
    [InlineData("--for manual.tsv --top 5", 2, "--top is for choosing terms")]
    [InlineData("--spreadsheet -o terms.tbx", 2, "--spreadsheet is for TSV")]
    [InlineData("--format tbx", 2, "TBX needs the source's language")]
    [InlineData("--for empty.txt -o empty.txt", 2, "would replace the input")]
    [InlineData("--for empty.txt", 1, "empty.txt: the list is empty")]
    [InlineData("--general absent.txt", 1, "absent.txt")]
    public void What_cannot_work_is_refused_before_training(string flags, int exitCode, string message)
    {
        _scratch.Write("empty.txt", "\n");
        Outcome outcome = Terms(flags.Split(' '));
        outcome.Failed(exitCode, message);
        Assert.DoesNotContain("training", outcome.Errors);
    }

    [Fact]
    public void The_list_and_the_corpus_cannot_share_standard_input() =>
        _scratch.Run("terms", "--for", "-").Failed(2, "standard input can be only one");

    [Fact]
    public async Task The_library_runs_the_same_job()
    {
        GlossaryReport report = await new GlossaryExtractor("top=4", $"output={_scratch["own.tsv"]}").ExtractAsync(Manual.Pairs);
        Outcome command = Terms("--top", "4");
        Assert.Equal(command.Output, _scratch.Read("own.tsv"));
        Assert.Equal(
            RowsOf(command).Select(row => (row[0], row[1], row[3], row[5])),
            report.Entries.Select(entry => (entry.Source, entry.Target, $"{entry.Count}", entry.Example.Source))
        );
    }

    [Fact]
    public async Task The_library_translates_given_terms_with_a_model()
    {
        var extractor = new GlossaryExtractor(MtPrepModel.TrainAligner(Manual.Pairs));
        GlossaryReport report = await extractor.ExtractFileAsync(_scratch["manual.tsv"], ["printer", "hard disk"]);
        TermTranslation best = Assert.Single(report.Entries).Translations[0];
        Assert.Equal("disque dur", best.Target);
        Assert.InRange(best.Share, 0.5, 1);
        Assert.Equal(["printer"], report.NotFound);
        Assert.Contains("printer", Assert.Single(report.Warnings));
    }

    [Fact]
    public async Task The_library_refuses_settings_that_it_would_ignore()
    {
        Assert.Throws<ConfigurationException>(() => new GlossaryExtractor("most=4"));
        var choosing = new GlossaryExtractor("top=4");
        await Assert.ThrowsAsync<ConfigurationException>(() => choosing.ExtractAsync(Manual.Pairs, ["file"]));
    }

    private static string[][] RowsOf(Outcome outcome) => Array.ConvertAll(outcome.Lines, line => line.Split('\t'));

    private static double ScoreOf(string[] row) => double.Parse(row[2], CultureInfo.InvariantCulture);

    private Outcome Terms(params string[] flags) => _scratch.Run(["terms", "-i", "manual.tsv", .. flags]);

    /// <summary>Every verb with every noun.</summary>
    private static class Manual
    {
        private static readonly SentencePair[] Verbs =
        [
            new("Change", "Changez"), new("Enter", "Saisissez"), new("Check", "Vérifiez"), new("Choose", "Choisissez"),
            new("Save", "Enregistrez"), new("Open", "Ouvrez"),
        ];

        private static readonly SentencePair[] Nouns =
        [
            new("password", "mot de passe"), new("file", "fichier"), new("hard disk", "disque dur"), new("keyboard", "clavier"),
            new("network", "réseau"), new("folder", "dossier"),
        ];

        public static int UsesOfEachTerm => Verbs.Length;

        public static SentencePair[] Pairs { get; } =
        [
            .. from verb in Verbs
               from noun in Nouns
               select new SentencePair($"{verb.Source} the {noun.Source}.", $"{verb.Target} le {noun.Target}."),
        ];
    }
}
