using MtPrep.MaxEnt.Events;

namespace MtPrep.Tests;

public class KeyTableTests
{
    [Fact]
    public void Counts_are_those_of_a_dictionary_while_the_table_grows()
    {
        var random = new Random(1);
        ulong[] keys = [0, .. Enumerable.Range(0, 5000).Select(_ => Keys.Combine(Keys.Bias, (ulong)random.Next(2000)))];
        var counts = new KeyTable(fullest: 0.75);
        Array.ForEach(keys, key => counts.Add(key, 1));

        Assert.All(keys.CountBy(key => key), expected => Assert.Equal(expected.Value, counts[expected.Key]));
        Assert.Equal(0, counts[Keys.Combine(Keys.Bias, 2000)]);
    }
}
