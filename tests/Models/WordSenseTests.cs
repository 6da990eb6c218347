using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.WordSense;

namespace MtPrep.Tests;

public class WordSenseTests
{
    [Fact]
    public void Renderings_are_clean_words_and_phrases()
    {
        var events = new WordSenseEvents([new SampleRate("in", 1)]);
        void Add(int times, string source, string links)
        {
            for (int n = 0; n < times; n++)
            {
                events.Collect(Make.Pair(source, "in years", links), new SplitAssignment(DataSplit.Training, 0));
            }
        }

        Add(20, "dans années", "0-0 1-1");
        Add(5, "dans les années", "0-0 2-1");
        Add(10, "au cours de années", "1-0 3-1");
        Add(4, "au cours de années", "0-0 3-1");
        Add(6, "de années de", "0-0 1-1 2-0");
        Add(3, "années", "0-1");
        Add(1, "durant années", "0-0 1-1");

        var renderings = Renderings.Learn(events.Uses["in"], most: 10);
        Assert.Equal(["dans", "au cours de", "de", Renderings.None, Renderings.Other], renderings.Outcomes);
        Assert.Equal([25, 14, 6, 3, 1], events.Uses["in"].CountBy(renderings.OutcomeOf).Select(count => count.Value));
    }
}
