using System.Diagnostics;
using MtPrep.Translation.Engines;

namespace MtPrep.Tests;

/// <summary>Commands that behave badly in every way that we know of. None may hang a run or shift a sentence.</summary>
public sealed class CommandEngineTests : IDisposable
{
    private const string Upper = "tr a-z A-Z";

    private static readonly string[] Lines = [.. Enumerable.Range(0, 20).Select(line => $"this is line {(char)('a' + line)}")];

    private readonly Scratch _scratch = new();

    public CommandEngineTests()
    {
        _scratch.Write("in.fr", string.Concat(Lines.Select(line => line + "\n")));
        _scratch.Write("out", "earlier");
    }

    public void Dispose() => _scratch.Dispose();

    [LinuxTheory]
    [InlineData("tac | tac | " + Upper)]
    [InlineData("grep . | " + Upper)]
    [InlineData("sed 's/^$/nothing/; s/$/\\r/' | " + Upper)]
    [InlineData("echo Welcome; echo; " + Upper + "; echo Bye")]
    [InlineData("head -c 300000 /dev/zero >&2; " + Upper)]
    [InlineData("sed 3,4d | " + Upper)]
    [InlineData("sed '3d; 9i Note' | " + Upper)]
    [InlineData("sed G | " + Upper)]
    [InlineData("head -n 9 | " + Upper)]
    [InlineData("sed 's/^[0-9]*$//' | " + Upper)]
    [InlineData("[ -e once ] || { touch once; head -n 7 | " + Upper + "; printf TH; exit 1; }; " + Upper)]
    [InlineData("[ -e once ] || { touch once; exec sleep 60; }; " + Upper)]
    [InlineData(Upper + "; exec sleep 60")]
    public void Every_line_gets_its_own_translation(string command)
    {
        Run(command, "--cache", "cache").Succeeded();
        Assert.Equal(Lines.Select(line => line.ToUpperInvariant()), File.ReadAllLines(_scratch["out"]));
    }

    [LinuxTheory]
    [InlineData("grep -v 'line f' | " + Upper + "; true")]
    [InlineData("sed 's/line f/line\\nf/' | " + Upper)]
    [InlineData("all=$(cat); case $all in *'line f'*) exit 1;; esac; echo \"$all\" | " + Upper)]
    public void A_sentence_that_the_command_cannot_take_stays_and_is_named(string command)
    {
        Outcome outcome = Run(command);
        outcome.Failed(3, "1 sentence stays");
        Assert.Contains("in.fr:6: 'this is line f' is not translated", outcome.Errors);
        Assert.Equal(Lines.Select((line, at) => at == 5 ? line : line.ToUpperInvariant()), File.ReadAllLines(_scratch["out"]));
    }

    [LinuxTheory]
    [InlineData("no-such-engine", "exit code 127")]
    [InlineData("cat; echo out of memory >&2; exit 9", "exit code 9: out of memory")]
    [InlineData("exec sleep 60", "no answer in 1 s (--timeout)")]
    [InlineData("yes", "far more lines")]
    [InlineData("cat /dev/zero", "a line without end")]
    [InlineData("true", "one line with one line")]
    [InlineData("sed 's/.*[a-z].*/Sure!\\n&/'", "one line with one line")]
    [InlineData("sed 's/.*//'", "no sentence could be translated")]
    public void A_command_that_does_not_work_leaves_the_earlier_output(string command, string message)
    {
        Run(command).Failed(1, message);
        Assert.Equal("earlier", _scratch.Read("out"));
    }

    [LinuxFact]
    public void A_killed_run_goes_on_from_its_cache()
    {
        const string Command = "[ -e killed ] && { tee second; exit; }; touch killed; head -n 36; sleep 1; kill -9 $PPID";
        string script = $"mtprep translate -i in.fr --input-format lines -o out --cache cache --command '{Command}'";
        Assert.NotEqual(0, _scratch.Shell(script).ExitCode);
        Assert.Equal("earlier", _scratch.Read("out"));

        _scratch.Shell(script).Succeeded();
        Assert.Equal(Lines, File.ReadAllLines(_scratch["out"]));
        Assert.Equal(Lines[16..], File.ReadAllLines(_scratch["second"]).Where(line => line != ""));
    }

    [LinuxFact]
    public async Task A_line_on_a_pipe_is_answered_before_the_next_is_sent()
    {
        using Process program = Mtprep.Start(Mtprep.Program, ["translate", "--command", Upper], _scratch.Folder);
        foreach (string line in Lines[..2])
        {
            await program.StandardInput.WriteLineAsync(line);
            Assert.Equal(line.ToUpperInvariant(), await program.StandardOutput.ReadLineAsync().WaitAsync(Mtprep.Patience));
        }

        program.StandardInput.Close();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(50)]
    public void No_line_that_is_dropped_or_added_shifts_a_reply(int groupSize)
    {
        var random = new Random(groupSize);
        int accepted = 0;
        for (int round = 0; round < 2000; round++)
        {
            var exchange = new LineExchange(Lines, groupSize, (index, reply) =>
            {
                // Chatter in the very place of a lost line cannot be told from its translation.
                Assert.Contains(reply, (string[])[Lines[index], "chatter", ""]);
                accepted++;
            });
            List<string> lines = [.. exchange.Sent.Select(line => line.Text)];
            lines.RemoveAt(random.Next(lines.Count));
            lines.InsertRange(random.Next(lines.Count), random.GetItems(["chatter", ""], random.Next(2)));
            lines.ForEach(exchange.Receive);
            exchange.Finish();
        }

        Assert.NotEqual(0, accepted);
    }

    private Outcome Run(string command, params string[] flags) =>
        _scratch.Run(
            ["translate", "-i", "in.fr", "--input-format", "lines", "-o", "out", "--timeout", "1", "--command", command, .. flags]
        );
}
