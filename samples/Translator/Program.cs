using Microsoft.Extensions.DependencyInjection;
using MtPrep;
using Translator;

// MtPrep as the stage before a translation engine. Usage: Translator MODEL CORPUS < French > English

if (args is not [var modelPath, var corpusPath])
{
    Console.Error.WriteLine("Usage: Translator MODEL CORPUS, where CORPUS has 'source ||| target' lines.");
    return 2;
}

using ServiceProvider services = new ServiceCollection().AddMtPrep(modelPath).BuildServiceProvider();
MtPrepModel model = services.GetRequiredService<MtPrepModel>();
WordForWordEngine engine = await WordForWordEngine.LearnAsync(model, corpusPath);

using var input = new StreamReader(Console.OpenStandardInput());
await foreach (PreparedText sentence in model.PrepareAsync(ReadLinesAsync(input)))
{
    // The words are already in the target's order, so the engine needs no reordering of its own.
    Console.WriteLine(string.Join(' ', sentence.Permutation.Select(index => engine.Translate(sentence.Tokens[index].Text))));
}

return 0;

static async IAsyncEnumerable<string> ReadLinesAsync(TextReader reader)
{
    while (await reader.ReadLineAsync() is { } line)
    {
        yield return line;
    }
}
