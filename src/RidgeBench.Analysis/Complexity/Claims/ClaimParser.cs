using System.Globalization;
using System.Text.RegularExpressions;

namespace RidgeBench.Analysis.Complexity;

/// <summary>Reads a claim such as <c>P^3 + M*P*(log N + P)</c>, and multiplies it out into terms.</summary>
internal sealed partial class ClaimParser(string text)
{
    private const int MaxLength = 300;
    private const int MaxTerms = 12;
    private const int MaxPower = 20;

    private readonly Queue<string> tokens =
        new(Token().Matches(text.Replace("**", "^").Replace("²", "^2").Replace("³", "^3")).Select(match => match.Value));

    private string Next => tokens.TryPeek(out string? token) ? token : "";

    public List<Term> Parse()
    {
        Require(text.Length <= MaxLength, $"it is longer than {MaxLength} characters");
        var terms = Sum();
        Require(tokens.Count == 0, $"'{Next}' is out of place");
        Require(
            terms.SelectMany(term => term.Factors).All(f => Math.Abs(f.Power) <= MaxPower && Math.Abs(f.LogPower) <= MaxPower),
            $"it has a power above {MaxPower}");
        return terms;
    }

    private List<Term> Sum()
    {
        var terms = Product();
        while (Take("+"))
        {
            terms = Limited(terms.Concat(Product()));
        }

        return terms;
    }

    private List<Term> Product()
    {
        var terms = Power();
        while (true)
        {
            if (Take("/"))
            {
                terms = Multiply(terms, Raise(Power(), -1));
            }
            else if (Take("*", "·", "×") || Next == "(" || IsName(Next))
            {
                terms = Multiply(terms, Power());
            }
            else
            {
                return terms;
            }
        }
    }

    private List<Term> Power()
    {
        var terms = Atom();
        return Take("^") ? Raise(terms, Exponent()) : terms;
    }

    private List<Term> Atom()
    {
        if (Take("("))
        {
            return Closed(Sum());
        }

        if (Take("log", "log2", "log10", "ln", "lg"))
        {
            double exponent = Take("^") ? Exponent() : 1;
            return Raise(Log(Atom()), exponent);
        }

        if (Take("sqrt"))
        {
            return Raise(Atom(), 0.5);
        }

        if (IsName(Next))
        {
            string name = tokens.Dequeue();
            return name is "O" or "Θ" or "Theta" && Next == "(" ? Atom() : [new Term([new Factor(name, 1)])];
        }

        Require(Number("a parameter") > 0, "a factor is zero");
        return [Term.One];
    }

    private double Exponent()
    {
        if (!Take("("))
        {
            return Take("-") ? -Number("a number as the power") : Number("a number as the power");
        }

        double numerator = Exponent();
        return Closed(Take("/") ? numerator / Number("a number as the power") : numerator);
    }

    private double Number(string expected)
    {
        bool found = double.TryParse(Next, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value);
        Require(found, Next == "" ? $"it ends where {expected} should follow" : $"'{Next}' stands where {expected} should");
        tokens.Dequeue();
        return value;
    }

    /// <summary>The log of a product or of a sum grows as the sum of the logs of its variables does.</summary>
    private List<Term> Log(List<Term> argument)
    {
        var factors = argument.SelectMany(term => term.Factors).ToList();
        Require(
            factors.Count > 0 && factors.All(f => f is { Power: > 0, LogPower: 0 }),
            "log takes positive powers of parameters");
        return Limited(factors.Select(factor => new Term([new Factor(factor.Variable, 0, 1)])));
    }

    private List<Term> Raise(List<Term> terms, double exponent)
    {
        if (terms is [var only])
        {
            return [only.Raised(exponent)];
        }

        Require(double.IsInteger(exponent) && exponent is >= 1 and <= MaxPower, "a sum takes only small whole powers");
        return Enumerable.Repeat(terms, (int)exponent).Aggregate(Multiply);
    }

    private List<Term> Multiply(List<Term> left, List<Term> right) => Limited(left.SelectMany(term => right.Select(term.Times)));

    private List<Term> Limited(IEnumerable<Term> terms)
    {
        var distinct = Claim.Distinct(terms);
        Require(distinct.Count <= MaxTerms, $"it has more than {MaxTerms} terms");
        return distinct;
    }

    private T Closed<T>(T inner)
    {
        Require(Take(")"), "a ')' is missing");
        return inner;
    }

    private bool Take(params string[] choices) =>
        choices.Contains(Next, StringComparer.OrdinalIgnoreCase) && tokens.TryDequeue(out _);

    private void Require(bool condition, string cause)
    {
        if (!condition)
        {
            throw new FormatException(
                $"Cannot read the claim '{text}': {cause}. "
                + "Write a sum of products of powers and logs, such as 'N*P^2 + N*log(N)'.");
        }
    }

    private static bool IsName(string token) => token.Length > 0 && (char.IsLetter(token[0]) || token[0] == '_');

    [GeneratedRegex(@"[\p{L}_]\w*|[0-9.]+|\S")]
    private static partial Regex Token();
}
