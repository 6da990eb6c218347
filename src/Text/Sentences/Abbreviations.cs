using WordSet = System.Collections.Generic.HashSet<string>.AlternateLookup<System.ReadOnlySpan<char>>;

namespace MtPrep.Text.Sentences;

/// <summary>
/// Common abbreviations that their shape does not give away. All languages share the lists, so an entry must not be a word that
/// often ends a sentence in another. One in lower case also matches with a capital.
/// </summary>
internal static class Abbreviations
{
    private const string Titles =
        "mr mrs ms messrs dr drs prof MR MRS DR Rev hon Gen Gov Sen Sens Rep Reps Lt Col Maj Capt Cpl Sgt Adm Det Insp Supt "
        + "Pres Mt Ft MM Mme Mlle Mgr Ste Sr Sra Srta Sres Dra Dña Lic Ing Avda EE Sig Dott Avv dhr mevr Hr Fr Dipl mgr inż "
        + "hab ks św gen płk ppłk mjr kpt sierż Bc MUDr JUDr PhDr RNDr sv šv dl dna dnei Sf Doç Yrd Uzm Sn Av Op Hz проф акад "
        + "св тов κ";

    private const string Links =
        "e.g i.e cf vs viz approx incl excl p.ex p.ej z.B d.h u.a bzw ca vgl ggf sog inkl evtl bijv t.ex bl.a f.eks esim mm "
        + "ns nt nn np tj tzw m.in ul pw pt ws fot woj tzv např tzn resp mj popř pl ún pvz piem örn bkz т.е напр ул пл пос оз "
        + "π.χ";

    /// <summary>Titles, and the names of Latin letters, which are written for initials.</summary>
    private const string InIndicScripts =
        "डॉ डा प्रो मि स्व पं रु बी सी डी एफ जी एच जे के एल एम एन पी क्यू आर एस टी यू वी डब्ल्यू एक्स वाई "
        + "ડો ડૉ પ્રો સ્વ રૂ રુ તા જિ નં બી સી ડી એફ જી એચ આઈ જે કે એલ એમ એન પી આર એસ ટી યુ વી "
        + "திரு எச் எல் எம் என் ஆர் எஸ் ডা ডঃ মো";

    private const string BeforeNumbers =
        "no nos nr núm art fig figs vol pp ch chap sec sect para eq ref ver tel ext est pág pag cap abs abb kap str ok godz "
        + "ust poz par alin lk plkst min max jan feb mar apr jun jul aug sep sept oct okt nov dec dez janv févr ст стр рис "
        + "табл гл";

    /// <summary>These are also words, or may end a sentence, as in <c>et al.</c></summary>
    private const string Ambiguous = "al im им St ej doc Mio Mrd";

    private static readonly WordSet Leading = SetOf($"{Titles} {Links} {InIndicScripts}");
    private static readonly WordSet LeadingNumbers = SetOf(BeforeNumbers);
    private static readonly WordSet OftenLeading = SetOf(Ambiguous);

    /// <summary>The odds of a full stop between two words, or null if the lists do not tell.</summary>
    public static Odds? OddsOf(ReadOnlySpan<char> word, Word next) =>
        Leading.Contains(word) || (IsNumber(next) && LeadingNumbers.Contains(word)) ? Odds.Never
        : OftenLeading.Contains(word) ? Odds.Unlikely
        : null;

    /// <summary>After a number, these may end a sentence.</summary>
    public static bool IsAlsoUnit(ReadOnlySpan<char> word) =>
        word is "mm" or "ms" or "ns" or "pt" or "dl" or "min" or "Ft" or "Fr" or "Hz";

    private static bool IsNumber(Word word) => word.Shape == Shape.Number || Numerals.IsRoman(word);

    private static WordSet SetOf(string words) =>
        words.Split(' ')
            .SelectMany(word => new[] { word, char.ToUpperInvariant(word[0]) + word[1..] })
            .ToHashSet(StringComparer.Ordinal)
            .GetAlternateLookup<ReadOnlySpan<char>>();
}
