using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>How papers write the parts of an <see cref="UncertaintyMark"/>.</summary>
internal static partial class UncertaintyNotation
{
    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace;

    [GeneratedRegex(
        """
            (?<= ^ | ,\s )    # at the start, or under a spanning heading
            (?<percent> %\s? )?
            (?: (?<factor> 10\^[0-9] | 10[²³⁴] | [0-9]+(?:\.[0-9]+)? ) \s?[·×*]?\s? )?
            (?:
                (?<letter> [uU] ) (?<index> _?\{? (?: c,?\s?r | rel | [crᵣCR] ) \}? )? (?:_?95)?
                (?= $ | [\s_(\[/,%αΔρ] | H\b )                      # u, Ur, u_c, U95; not the u of "uV"
              | (?<letter> σ ) (?<index> _? (?: rel | [rᵣ] ) \b )?
              | δ (?! _?sol | _?abs ) (?<index> _?[rᵣ] (?=[\s_(α]) )?   # δsolH is ΔsolH in small letters
              | (?<letter> s ) (?= \( )
              | ± | \+/?-
              | (?: [Δ∆d] | [dD]elta ) [\s_]? (?= α | alpha | loading ) (?! .*/d )
            )
            (?:                                                     # a bracket around the subject, not a unit
                (?<opening> [(\[] ) (?! % | k\s?= | [kmµu]? (?:J|V|W|mol) \b )
              | \s (?<opening> \( ) (?= [-−Δ]* [Hα] \) )
            )?
            """,
        Spaced
    )]
    public static partial Regex Symbol();

    [GeneratedRegex(
        """
              (?<![a-zA-Z]) [kK] \s?[=≈_]?\s? (?<k> [1-4] (?:[.,][0-9]+)? ) (?![0-9])         # k = 2
            | (?<![0-9.,a-zA-Z]) (?<k> [1-3] (?:\.[0-9]+)? ) \s? (?: σ | (?i:sigma|sd)\b )    # 2σ
            | (?<![0-9.,]) (?<level> (?:68|90|95|99) (?:[.,][0-9]+)? ) \s?%                   # 95 %
            | (?<= (?:U|CI|ci|IC)_? ) (?<level> 9[059] )                                         # U95
            | (?<level> 0\.9[059] ) (?= \slevel | \sconf )                                    # 0.95 level
            """,
        Spaced
    )]
    public static partial Regex Coverage();

    /// <summary>The words that belong to the mark, and not to its subject.</summary>
    [GeneratedRegex(
        """
            ± | (?<=_) u (?![a-z])
            | (?<![a-z])
              (?: uncert[a-z]* | unc | incert[a-z]+ | [a-z]*unsicherheit | [xy]?err(?:ors?|eur)? | fehler
                | precision | sd | std(?:d?ev)? | sigma | sem | rsd | cv | standard(?:abweichung)?
                | deviation | dev | [ée]cart | type | desviaci[oó]n | est[aá]ndar | t[ií]pica
                | ci | ic | confidence | confiance | interval(?:le)? | level | combined
                | expanded | [ée]largie | expandida | erweiterte
                | relativ(?:er?|[ao]) | rel | fractional | abs(?:olu[a-z]*)? )
              (?![a-z]) \.?
            """,
        Spaced | RegexOptions.IgnoreCase
    )]
    public static partial Regex MarkWords();

    [GeneratedRegex(@"[(\[][ ,;]*[)\]]")]
    public static partial Regex EmptyBrackets();

    /// <summary>"α/α" or "H/|H|".</summary>
    [GeneratedRegex(
        """
            (?<= ^ | ,\s ) [\s_]? [-−]? (?<subject> [^/]+? )
            \s?/\s? [(|]? [-−]? \k<subject> [)|]? (?= $ | [\s,(\[/] )
            """,
        Spaced
    )]
    public static partial Regex OverItself();
}
