using System.Text;

namespace Calorimetry.Worker;

/// <summary>
/// Mends what Windows makes of <c>".\my runs\"</c>, the form in which its shells complete a folder's name. It
/// takes the closing <c>\"</c> for a quotation mark inside the argument. The quotes then stay open, so up to
/// the next such mark the spaces between arguments are kept, and those inside quotes split them.
/// </summary>
internal static class WindowsArguments
{
    /// <summary>Their values are no paths, and may hold a quotation mark. No path on Windows does.</summary>
    private static readonly string[] TextOptions = ["--sheet", "--x", "--y"];

    public static string[] Repair(string[] args)
    {
        var repaired = new List<string>();
        var word = new StringBuilder();

        // Windows took what is now inside quotes to be outside, and the reverse.
        bool inverted = false;
        void EndWord()
        {
            if (word.Length > 0)
            {
                repaired.Add(word.ToString());
                word.Clear();
            }
        }

        foreach (var (index, argument) in args.Index())
        {
            bool isText = index > 0 && TextOptions.Contains(args[index - 1]);
            bool isDamaged = !isText && argument.Contains('"', StringComparison.Ordinal);
            if (!inverted && !isDamaged)
            {
                repaired.Add(argument);
                continue;
            }

            foreach (char c in argument)
            {
                if (c == '"')
                {
                    word.Append('\\');
                    inverted = !inverted;
                }
                else if (c == ' ' && inverted)
                {
                    EndWord();
                }
                else
                {
                    word.Append(c);
                }
            }

            bool goesOnInNext = inverted && index < args.Length - 1 && !argument.EndsWith('"');
            if (goesOnInNext)
            {
                word.Append(' ');
            }
            else
            {
                EndWord();
                inverted = false;
            }
        }

        return [.. repaired];
    }
}
