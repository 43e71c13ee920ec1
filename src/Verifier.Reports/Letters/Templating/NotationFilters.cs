using Fluid;
using Fluid.Values;
using NodaTime.Text;
using Verifier.Core.Values;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Letters.Templating;

/// <summary>
/// The filters with which a template writes figures, dates and lists in its language. Each lets nil through.
/// </summary>
internal static class NotationFilters
{
    public static void AddTo(FilterCollection filters, Notation notation)
    {
        filters.AddFigure("number", (value, _) => notation.Number(value));
        filters.AddFigure("decimals", (value, decimals) =>
            notation.Fixed(value, (int)Math.Clamp(decimals ?? 2, 0, 10))
        );
        filters.AddFigure("percent", notation.Percent);
        filters.AddFigure("limit_percent", (pct, _) => notation.ExactPercent(pct));
        filters.AddFigure("points", notation.Points);
        filters.AddFigure("signed_points", (bp, other) => (bp > 0 ? "+" : "") + notation.Points(bp, other));
        filters.AddFigure("basis_points", (bp, _) => notation.Number(Rounding.To(bp, 2)));
        filters.AddFigure("bp", (bp, _) => notation.BasisPoints(bp));
        filters.AddFigure("signed_bp", (bp, _) => (Rounding.To(bp, 2) > 0 ? "+" : "") + notation.BasisPoints(bp));
        filters.AddText("money", Money);
        filters.AddText("list", List);

        filters.AddDate("day", LocalDatePattern.Iso, notation.Day);
        filters.AddDate("long_date", LocalDatePattern.Iso, notation.Date);
        filters.AddDate("month", YearMonthPattern.Iso, notation.Month);
        filters.AddDate("month_name", YearMonthPattern.Iso, notation.MonthName);

        string Money(FluidValue input, FilterArguments arguments, TemplateContext context)
        {
            var currency = arguments.HasNamed("in") ? arguments["in"] : context.GetValue("currency");
            var beside = FigureOf(arguments["beside"], context);
            return notation.Money(input.ToNumberValue(context), currency.ToStringValue(context), beside);
        }

        string List(FluidValue input, FilterArguments arguments, TemplateContext context)
        {
            var items = ItemsOf(input).Select(item => item.ToStringValue(context));
            var most = FigureOf(arguments.At(0), context) ?? int.MaxValue;
            return notation.List([.. items], (int)most);
        }
    }

    public static void AddText(
        this FilterCollection filters,
        string name,
        Func<FluidValue, FilterArguments, TemplateContext, string> write
    ) =>
        filters.AddFilter(name, (input, arguments, context) =>
            input.IsNil() ? NilValue.Instance : StringValue.Create(write(input, arguments, context))
        );

    /// <summary>A single value counts as a list of one.</summary>
    public static IEnumerable<FluidValue> ItemsOf(FluidValue input) => (input as ArrayValue)?.Values ?? [input];

    private static void AddFigure(this FilterCollection filters, string name, Func<decimal, decimal?, string> write) =>
        filters.AddText(name, (input, arguments, context) =>
            write(input.ToNumberValue(context), FigureOf(arguments.At(0), context))
        );

    private static void AddDate<T>(
        this FilterCollection filters,
        string name,
        IPattern<T> pattern,
        Func<T, string> write
    ) => filters.AddText(name, (input, _, context) => write(pattern.Parse(input.ToStringValue(context)).Value));

    private static decimal? FigureOf(FluidValue value, TemplateContext context) =>
        value.IsNil() ? null : value.ToNumberValue(context);
}
