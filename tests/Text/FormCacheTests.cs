using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class FormCacheTests
{
    [Fact]
    public void Every_spelling_has_its_own_entry_also_after_the_cache_has_filled()
    {
        var random = new Random(1);
        int described = 0;
        var cache = new FormCache<string>(form =>
        {
            described++;
            return form;
        });
        const int Spellings = 400_000;
        for (int i = 0; i < Spellings; i++)
        {
            string form = random.GetString("abcd\0é", random.Next(i % 100 == 0 ? 80 : 16));
            Assert.Equal(form, cache.Get(form));
        }

        Assert.InRange(described, 150_001, Spellings * 3 / 4);
    }
}
