namespace Calorimetry.Ingest;

/// <summary>The words of a <see cref="WrittenDate"/>, in English, French, Spanish or German.</summary>
internal struct DateWords
{
    private const int March = 3;

    /// <summary>Short for March in all four languages, and for Tuesday in French and Spanish.</summary>
    private const string MarchOrTuesday = "mar";

    /// <summary>By their first letters.</summary>
    private static readonly string[][] Months =
    [
        ["jan", "ene"],
        ["feb", "fev"],
        ["mar", "mrz"],
        ["apr", "avr", "abr"],
        ["may", "mai"],
        ["jun", "juin"],
        ["jul", "juil"],
        ["aug", "aou", "ago"],
        ["sep"],
        ["oct", "okt"],
        ["nov"],
        ["dec", "dic", "dez"],
    ];

    /// <summary>By their first letters.</summary>
    private static readonly string[] EnglishWeekdays = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    /// <summary>Whole words, since "di" begins "diciembre" and "mardi" begins like "mars".</summary>
    private static readonly HashSet<string> OtherWeekdays =
    [
        .. "lundi mardi mercredi jeudi vendredi samedi dimanche lun mer jeu ven sam dim".Split(' '),
        .. "lunes martes miercoles jueves viernes sabado domingo mie mier jue vie sab dom".Split(' '),
        .. "montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag".Split(' '),
        .. "mo di mi do fr sa so lu ma ju vi".Split(' '),
    ];

    /// <summary>As in "17 de marzo de 2026", "le 1er mars à 8:41" and "Dienstag, den 17. März".</summary>
    private static readonly HashSet<string> Links = ["de", "del", "le", "er", "a", "las", "den", "um", "at"];

    private int? month;
    private bool hasName;
    private bool hasLink;
    private bool hasMarchOrTuesday;

    /// <summary>Such words do not make a date of three numbers.</summary>
    public readonly bool AreOnlyLinks => hasLink && !hasName;

    /// <param name="word">Folded by <see cref="Spelling.Fold"/>.</param>
    /// <returns>Whether a date may have this word.</returns>
    public bool Add(string word, int numbersBefore)
    {
        if (Links.Contains(word))
        {
            hasLink = true;
            return true;
        }

        hasName = true;

        // A weekday stands before the numbers or after them, and never between.
        if (word == MarchOrTuesday && numbersBefore != 1)
        {
            hasMarchOrTuesday = true;
            return true;
        }

        if (OtherWeekdays.Contains(word) || BeginsWithAny(word, EnglishWeekdays))
        {
            return true;
        }

        int index = Array.FindIndex(Months, names => BeginsWithAny(word, names));
        month = index + 1;
        return index >= 0;
    }

    /// <summary>"mar" is the month only where nothing else gives one.</summary>
    /// <returns>From 1 to 12; null where no word names it.</returns>
    public readonly int? Month(int amongNumbers)
    {
        bool isMarch = month is null && hasMarchOrTuesday && amongNumbers < WrittenDate.Parts;
        return isMarch ? March : month;
    }

    private static bool BeginsWithAny(string word, string[] prefixes)
    {
        foreach (string prefix in prefixes)
        {
            if (word.StartsWith(prefix, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
