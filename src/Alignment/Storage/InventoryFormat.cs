using MtPrep.Alignment.Words;
using MtPrep.Core.Storage;
using MtPrep.Text.Tokens;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Alignment.Storage;

/// <summary>Stores one language's words, their counts and its character groups. Stems are derived again on loading.</summary>
internal static class InventoryFormat
{
    public static void Write(PartWriter writer, WordInventory words)
    {
        writer.List(words.Words.Words, writer.String);
        writer.Array<long>([.. words.Counts]);
        if (words.Edition > Edition.First)
        {
            writer.List(words.Groups.All, group =>
            {
                writer.Number(group.Word);
                writer.Array<int>(group.Characters);
            });
        }
    }

    /// <summary>The result checks and builds the inventory, which can be done for both languages at once.</summary>
    public static Func<WordInventory> Read(PartReader reader, Edition edition)
    {
        string[] texts = reader.List(reader.String);
        long[] counts = reader.Array<long>();
        CharacterGroup ReadGroup() => new(reader.Number<int>(), reader.Array<int>());
        CharacterGroup[] groups = edition > Edition.First ? reader.List(ReadGroup) : [];
        return () =>
        {
            var words = new Vocabulary(texts);
            bool areInRange = counts.All(count => count is >= 0 and < (long)TableFormat.MaxCount);
            Require(counts.Length == words.Count && areInRange, "word counts that do not fit its words");
            Require(groups.All(group => IsSpelledBy(group, words)), "an impossible group of characters");
            return new WordInventory(words, counts, groups, edition);
        };
    }

    private static bool IsSpelledBy(CharacterGroup group, Vocabulary words) =>
        group.Characters.Length is > 1 and <= CharacterGroups.MostCharacters
        && group.Characters.Append(group.Word).All(id => id >= 0 && id < words.Count)
        && words[group.Word] == string.Concat(group.Characters.Select(id => words[id]));
}
